import type { Call } from '../../../http/route.ts';
import { PleachError } from '../../../kernel/errors.ts';
import { parseWholeNumber } from '../../../kernel/input.ts';
import { msg } from '../../../kernel/translator.ts';
import { elementType, triggerPoint } from '../../../rules/definitions.ts';
import { addElement, addRule, changeElement, changeRule, elementAt } from '../../../rules/edit.ts';
import type { Part } from '../../../rules/rule.ts';
import { quote } from '../../../schema/fault.ts';
import { field } from '../../../schema/field-builders.ts';
import type { SimpleForm } from '../../forms/simple-form.tsx';
import { Deletion, saved, setupForm } from '../editor-parts.tsx';
import { backTo, RULES, ruleIn } from './page.ts';
import { eventClause } from './sentence.ts';

const SETTINGS = {
  description: field.text({ title: msg('Description') }),
  enabled: field.bool({ title: msg('Switched on'), default: true }),
  stop: field.bool({ title: msg('Once it has run, skip the rules after it') }),
  cascading: field.bool({ title: msg('What it does may set off other rules') }),
};

export function ruleForm(call: Call): SimpleForm {
  const { scope, segments, t } = call;
  const rule = segments.length > 0 ? ruleIn(call) : undefined;
  const choices = scope.site.registry
    .all(triggerPoint)
    .map(({ name }) => ({ value: name, title: eventClause(t, name) }))
    .sort((a, b) => a.title.localeCompare(b.title, t.locale));
  const event = field.choice({
    title: msg('When'),
    description: msg("It can't be changed later."),
    choices,
    required: true,
  });
  return setupForm(call, RULES, {
    title: rule ? t('Settings') : t('Add a rule'),
    lead: rule ? undefined : t('You add its conditions and actions next.'),
    back: rule && backTo(call, rule),
    fields: {
      title: field.textLine({ title: msg('Title'), required: true }),
      ...(!rule && { event }),
      ...SETTINGS,
    },
    values: { ...rule },
    button: rule ? t('Save') : t('Add'),
    async act(values) {
      const result = await (rule ? changeRule(scope, rule.id, values) : addRule(scope, values));
      return saved(call, backTo(call, result).url);
    },
  });
}

/** Edits the condition or action in the address, or adds one of the `type` in the query. */
export function elementForm(call: Call): SimpleForm {
  const { scope, request, segments, t } = call;
  const rule = ruleIn(call);
  const part = partNamed(segments[1] ?? '');
  const ref =
    segments[2] === undefined
      ? undefined
      : { rule: rule.id, part, index: parseWholeNumber(segments[2], 'index') };
  const element = ref ? elementAt(rule, ref) : { type: request.query.get('type') ?? '', values: {} };
  const type = elementType(scope.site.registry, part, element.type);
  const back = backTo(call, rule);
  return setupForm(call, RULES, {
    title: t(type?.title ?? element.type),
    lead: type ? t(type.description) : t('No installed add-on defines this.'),
    back,
    fields: type?.fields ?? {},
    values: element.values,
    button: ref ? t('Save') : t('Add'),
    below: ref && (
      <Deletion t={t} url={back.url} entries={{ part, index: ref.index }} label={t('Delete from the rule')}>
        {part === 'actions'
          ? t('The rule will no longer do this.')
          : t('The rule will act whether this holds or not.')}
      </Deletion>
    ),
    async act(values) {
      await (ref
        ? changeElement(scope, ref, values)
        : addElement(scope, rule.id, part, { ...element, values }));
      return saved(call, back.url);
    },
  });
}

export function partNamed(name: string): Part {
  if (name === 'conditions' || name === 'actions') return name;
  throw new PleachError('NotFound', `A rule has no ${quote(name)}, only 'conditions' and 'actions'.`);
}
