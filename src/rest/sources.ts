import { addableTypes } from '../content/containment.ts';
import { errorEnvelope } from '../http/errors.ts';
import { Reply } from '../http/reply.ts';
import type { Call, Service } from '../http/route.ts';
import { own } from '../kernel/json.ts';
import { elementTypes } from '../rules/definitions.ts';
import { MANAGE_RULES } from '../rules/rule.ts';
import { typeOf } from '../schema/content-type.ts';
import { vocabularyOf } from '../schema/convert.ts';
import { quote } from '../schema/fault.ts';
import type { Field } from '../schema/field.ts';
import type { Source } from '../schema/vocabulary.ts';
import { can, canReadField, demand } from '../security/check.ts';
import { MODIFY, VIEW } from '../security/permissions.ts';
import { vocabularyOrEmpty, vocabularyPoint } from '../site/vocabularies.ts';
import { listTerms, refusalFor } from './vocabularies.ts';

const ACCESS_VOCABULARIES = 'plone.restapi: Access Plone vocabularies';

/** Both take `<field>` for the context's own field, or `<type>/<field>` for an item that is to be added in it. */
export const sourceServices: readonly Service[] = [
  fieldService('@sources', (call, field) => {
    if (!sourceOf(field)?.queryOnly) return termsOf(call, field);
    return errorEnvelope(400, 'Bad Request', "This source can't be listed. Search it at @querysources.");
  }),
  fieldService('@querysources', (call, field) => {
    if (!sourceOf(field)) return errorEnvelope(404, 'Not Found', 'This field has no source to search.');
    const query = call.request.query.get('query');
    if (query !== null) return termsOf(call, field, query);
    return errorEnvelope(400, 'Bad Request', "Give the text to search for in the parameter 'query'.");
  }),
];

function fieldService(name: string, answer: (call: Call, field: Field) => unknown): Service {
  return {
    name,
    method: 'GET',
    permission: VIEW,
    segments: 2,
    handle(call) {
      const field = choiceField(call);
      return field instanceof Reply ? field : answer(call, field);
    },
  };
}

function choiceField(call: Call): Field | Reply {
  const {
    scope,
    context: { item },
    segments,
  } = call;
  const [name, typeId] = segments.toReversed();
  const added = addableTypes(scope, item).find(({ id }) => id === typeId);
  const fillsForm = typeId === undefined ? can(scope, MODIFY, item) : added !== undefined;
  if (!fillsForm) demand(scope, ACCESS_VOCABULARIES, item);

  if (name === undefined)
    return errorEnvelope(400, 'Bad Request', "Put a field's name at the end of the URL.");
  const field = own((typeId === undefined ? typeOf(scope.site.registry, item) : added)?.fields, name);
  const ofRule = field ? undefined : ruleField(call, name);
  if (ofRule) return ofRule;
  if (!field || !canReadField(scope, field, item)) {
    return errorEnvelope(404, 'Not Found', `There is no field ${quote(segments.join('/'))} here.`);
  }
  const choice = field.valueType ?? field;
  if (choice.kind === 'Choice') return choice;
  return errorEnvelope(404, 'Not Found', `The field ${quote(name)} is not a choice.`);
}

/** The forms of content rules link to the root's sources. */
function ruleField({ scope, context: { item } }: Call, name: string): Field | undefined {
  if (item.parentId !== null || !can(scope, MANAGE_RULES, item)) return undefined;
  return (['conditions', 'actions'] as const)
    .flatMap((part) => elementTypes(scope.site.registry, part))
    .map(({ fields }) => own(fields, name))
    .find((field) => field?.source ?? field?.choices);
}

function sourceOf({ source }: Field): Source | undefined {
  return typeof source === 'object' ? source : undefined;
}

async function termsOf(call: Call, field: Field, text?: string): Promise<unknown> {
  const { scope, context } = call;
  const guard = sourceOf(field) ?? scope.site.registry.get(vocabularyPoint, field.vocabulary ?? '');
  const refusal = refusalFor(call, guard?.permission);
  if (refusal) return refusal;

  const vocabulary = await vocabularyOf(field, {
    vocabulary: (ref) => vocabularyOrEmpty(scope, ref, context.item),
  });
  return listTerms(call, vocabulary, text);
}
