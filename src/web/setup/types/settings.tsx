import type { Call } from '../../../http/route.ts';
import { ValidationError } from '../../../kernel/errors.ts';
import { msg } from '../../../kernel/translator.ts';
import { allTypes, ROOT_TYPE } from '../../../schema/content-type.ts';
import type { TypeDefinition } from '../../../schema/definitions.ts';
import { field } from '../../../schema/field-builders.ts';
import { changeType } from '../../../setup/define-type.ts';
import { itemCounts } from '../../../store/statistics.ts';
import type { SimpleForm } from '../../forms/simple-form.tsx';
import { textOf } from '../../page.ts';
import { Deletion, listed, saved, setupForm } from '../editor-parts.tsx';
import { names } from '../people/fields.ts';
import { setupUrl } from '../setup-page.tsx';
import { NAMING } from './list.tsx';
import { TYPES, TypeTabs, typeIn } from './page.tsx';

const HOLDS = field.choice({
  title: msg('Its items can hold'),
  required: true,
  widget: 'radio',
  choices: [
    { value: 'nothing', title: msg('No other items') },
    { value: 'all', title: msg('All types that can be added anywhere') },
    { value: 'some', title: msg('Only the types that are ticked below') },
  ],
});

export async function settingsForm(call: Call): Promise<SimpleForm> {
  const { scope, request, t } = call;
  const type = typeIn(call);
  const { id, title, definition } = type;
  const count = (await itemCounts(scope.db, scope.site.id)).get(id) ?? 0;
  const types = allTypes(scope.site.registry).filter((each) => each.id !== ROOT_TYPE);
  const homes = types
    .filter((each) => each.definition.allowedTypes?.includes(id))
    .map((each) => t(each.title));
  const choices = types.map((each) => ({ value: each.id, title: each.title }));

  return setupForm(call, TYPES, {
    title: t(title),
    above: <TypeTabs call={call} current="type-settings" />,
    fields: {
      ...NAMING,
      anywhere: field.bool({
        title: msg('Can be added anywhere'),
        description:
          homes.length > 0
            ? t('Otherwise only inside {types}.', { types: listed(t, homes) })
            : msg('Otherwise only inside the types that tick it in their own settings.'),
      }),
      holds: HOLDS,
      allowed: field.list(field.choice({ choices }), { title: msg('Types allowed inside') }),
    },
    values: {
      title,
      description: definition.description,
      anywhere: definition.globalAllow !== false,
      holds: holdsOf(definition),
      allowed: definition.allowedTypes?.filter((each) => choices.some(({ value }) => value === each)),
    },
    button: t('Save'),
    below:
      count > 0 ? (
        <p class="formHelp task-section">
          {t(
            '{count, plural, one {This type can be deleted once its one item is gone.} other {This type can be deleted once its # items are gone.}}',
            { count },
          )}
        </p>
      ) : (
        <Deletion t={t} url={setupUrl(call, TYPES.name, id)} label={t('Delete this type')}>
          {t('It has no items. Its fields and settings will be lost.')}
        </Deletion>
      ),
    async act(values) {
      if (values.holds === 'nothing' && type.container && count > 0) {
        const message = msg('Items of this type may hold others already. To allow no more, tick no type.');
        throw new ValidationError([{ field: 'holds', code: 'Invalid', message }]);
      }
      await changeType(scope, id, (present) => ({
        ...present.definition,
        title: textOf(values.title),
        description: textOf(values.description),
        globalAllow: values.anywhere === true,
        container: values.holds !== 'nothing',
        allowedTypes: values.holds === 'some' ? names(values.allowed) : undefined,
      }));
      return saved(call, request.url);
    },
  });
}

function holdsOf({ container, allowedTypes }: TypeDefinition): string {
  if (!container) return 'nothing';
  return allowedTypes ? 'some' : 'all';
}
