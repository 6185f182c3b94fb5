import { fieldEnvironment } from '../content/field-environment.ts';
import { Reply } from '../http/reply.ts';
import type { Call } from '../http/route.ts';
import { PleachError, ValidationError } from '../kernel/errors.ts';
import { type JsonObject, own } from '../kernel/json.ts';
import { allTypes, type ContentType } from '../schema/content-type.ts';
import { behaviorPoint, type TypeDefinition } from '../schema/definitions.ts';
import { quote } from '../schema/fault.ts';
import type { Field, Fields } from '../schema/field.ts';
import { missingValues, parseValues } from '../schema/parse-values.ts';
import { addType } from '../setup/add-type.ts';
import { changeType, demandType, MANAGE_TYPES, removeType } from '../setup/define-type.ts';
import { withBehaviors } from '../setup/edit-schema.ts';
import type { Scope } from '../site/scope.ts';
import type { Site } from '../site/site.ts';
import { itemCounts } from '../store/statistics.ts';
import { type Panel, panelSchema, panelUrl } from './panel.ts';
import { withPlainSpaces } from './users-serialize.ts';

const ID = 'dexterity-types';
const TITLE = 'Content Types';
const GROUP = 'Content';

export const typesPanel: Panel = {
  id: ID,
  title: TITLE,
  group: GROUP,
  permission: MANAGE_TYPES,
  labels: [],
  own: { GET: list, POST: add },
  members: {
    GET: ({ scope }, id) => show(scope, demandType(scope.site, id)),
    PATCH: change,
    DELETE: ({ scope }, id) => removeType(scope, id),
  },
};

const NAMING: Fields = {
  title: { kind: 'TextLine', title: 'Type Name', required: true },
  description: { kind: 'Text', title: 'Description', missingValue: '' },
};

const SETTINGS: Fields = {
  ...NAMING,
  allowed_content_types: {
    kind: 'Set',
    title: 'Allowed Content Types',
    valueType: { kind: 'Choice', vocabulary: 'plone.app.vocabularies.ReallyUserFriendlyTypes' },
  },
  filter_content_types: { kind: 'Bool', title: 'Allow only these types inside' },
};

async function list({ scope }: Call): Promise<JsonObject> {
  const counts = await itemCounts(scope.db, scope.site.id);
  const items = allTypes(scope.site.registry).map(({ id, title, definition }) => ({
    '@id': withPlainSpaces(panelUrl(scope, ID, id)),
    '@type': id,
    count: counts.get(id) ?? 0,
    description: definition.description ?? '',
    id,
    meta_type: 'Dexterity FTI',
    title,
  }));
  return { '@id': panelUrl(scope, ID), group: GROUP, items, title: TITLE };
}

function show(scope: Scope, type: ContentType): JsonObject {
  return {
    '@id': panelUrl(scope, ID, type.id),
    data: dataOf(scope.site, type),
    description: type.definition.description ?? '',
    group: GROUP,
    items: [],
    schema: panelSchema(scope, [
      { id: 'default', title: 'Default', fields: SETTINGS },
      { id: 'behaviors', title: 'Behaviors', fields: behaviorSwitches(scope.site) },
    ]),
    title: type.title,
  };
}

async function add(call: Call): Promise<Reply> {
  const fields: Fields = { ...NAMING, id: { kind: 'TextLine' } };
  const values = await parse(call, fields, await call.request.json());
  const { scope, type } = await addType(call.scope, {
    id: String(values.id ?? ''),
    title: String(values.title),
    description: String(values.description ?? ''),
  });
  return Reply.json(show(scope, type), { status: 201, headers: { location: panelUrl(scope, ID, type.id) } });
}

async function change(call: Call, id: string): Promise<void> {
  const body = await call.request.json();
  await changeType(call.scope, id, async (type, scope) => {
    const before = dataOf(scope.site, type);
    const switches = behaviorSwitches(scope.site);
    const changes = await parse({ ...call, scope }, { ...SETTINGS, ...switches }, body, before);
    const data = { ...before, ...changes };

    const allowed = (data.allowed_content_types ?? []) as string[];
    return {
      ...withBehaviors(type.definition, changes, Object.keys(switches)),
      ...('title' in changes && { title: String(data.title) }),
      ...('description' in changes && { description: String(data.description) }),
      allowedTypes: data.filter_content_types ? allowed : undefined,
    } satisfies TypeDefinition;
  });
}

async function parse(call: Call, fields: Fields, body: JsonObject, before?: JsonObject): Promise<JsonObject> {
  const stray = Object.keys(body).find((key) => !own(fields, key));
  if (stray !== undefined && before) {
    throw new PleachError('BadRequest', `${quote(stray)} is neither a setting of a type nor a behavior.`);
  }
  const environment = fieldEnvironment(call.scope, call.context.item);
  const { changes, problems } = await parseValues(fields, body, environment, before);
  problems.push(...missingValues(fields, { ...before, ...changes }, problems));
  if (problems.length > 0) throw new ValidationError(problems);
  return changes;
}

function dataOf(site: Site, { title, definition }: ContentType): JsonObject {
  const { description = '', allowedTypes, behaviors = [] } = definition;
  return {
    title,
    description,
    allowed_content_types: allowedTypes ?? [],
    filter_content_types: allowedTypes !== undefined,
    ...Object.fromEntries(site.registry.all(behaviorPoint).map(({ id }) => [id, behaviors.includes(id)])),
  };
}

function behaviorSwitches({ registry }: Site): Fields {
  return Object.fromEntries(
    registry
      .all(behaviorPoint)
      .map(({ id, title = id, description }): [string, Field] => [id, { kind: 'Bool', title, description }]),
  );
}
