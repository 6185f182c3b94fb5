import type { Reply } from '../../../http/reply.ts';
import type { Call } from '../../../http/route.ts';
import { PleachError } from '../../../kernel/errors.ts';
import { own } from '../../../kernel/json.ts';
import { msg } from '../../../kernel/translator.ts';
import type { ContentType } from '../../../schema/content-type.ts';
import { quote } from '../../../schema/fault.ts';
import type { Field } from '../../../schema/field.ts';
import { field } from '../../../schema/field-builders.ts';
import { changeType } from '../../../setup/define-type.ts';
import {
  demandFreeName,
  isRemovable,
  nameFromTitle,
  refuseReserved,
  withField,
  withFieldset,
} from '../../../setup/edit-schema.ts';
import { fieldFromFactory } from '../../../setup/field-input.ts';
import type { SimpleForm } from '../../forms/simple-form.tsx';
import { Icon } from '../../manage/task.tsx';
import { textOf } from '../../page.ts';
import { Deletion, saved, setupForm } from '../editor-parts.tsx';
import { sendSetup, setupUrl } from '../setup-page.tsx';
import { optionFields, optionValues, withOptions } from './field-options.ts';
import { fieldsetOf, sectionsOf } from './fields.tsx';
import { KINDS, kindTitle } from './kinds.ts';
import { backToFields, TYPES, typeIn } from './page.tsx';

const WORDS = {
  title: field.textLine({ title: msg('Title'), required: true }),
  description: field.textLine({ title: msg('Help text') }),
};
const SHORT_NAME = field.textLine({
  title: msg('Short name'),
  description: msg("Made from the title if you leave it empty. It can't be changed later."),
});

export function chooseKind(call: Call): Promise<Reply> {
  const { t } = call;
  const type = typeIn(call);
  return sendSetup(call, TYPES, {
    title: t('Add a field'),
    lead: t('What will it hold?'),
    back: backToFields(call, type),
    content: (
      <ul class="tiles">
        {KINDS.map(({ factory, title, icon }) => (
          <li key={factory}>
            <a href={`${setupUrl(call, 'type-field', type.id)}?kind=${encodeURIComponent(factory)}`}>
              <Icon name={icon} />
              <strong>{t(title)}</strong>
            </a>
          </li>
        ))}
      </ul>
    ),
  });
}

/** Edits the field in the address, or adds one of the `kind` in the query. */
export function fieldForm(call: Call): SimpleForm {
  const { scope, request, segments, t } = call;
  const type = typeIn(call);
  const given = segments[1];
  const subjectIn = (present: ContentType): Field =>
    given === undefined ? fieldFromFactory(request.query.get('kind')) : ownField(present, given);
  const subject = subjectIn(type);
  const back = backToFields(call, type);
  const choices = sectionsOf(type).map(({ id, title }) => ({ value: id, title }));
  const place = fieldsetOf(type, given);

  return setupForm(call, TYPES, {
    title: given ? t('Field “{title}”', { title: t(subject.title || given) }) : t('Add a field'),
    lead: t(kindTitle(subject)),
    back,
    above: (
      <p class="formHelp">
        {given
          ? t(
              'Items keep the values that they have. Stricter limits apply when someone next changes the value.',
            )
          : t('Existing items show the default value until someone fills the field in.')}
      </p>
    ),
    fields: {
      ...WORDS,
      ...(given === undefined && { short_name: SHORT_NAME }),
      fieldset: field.choice({ title: msg('Fieldset'), choices, required: true }),
      ...optionFields(scope.site, subject),
    },
    values: { ...optionValues(subject), title: subject.title || given, fieldset: place },
    button: given ? t('Save') : t('Add'),
    below: given && isRemovable(scope.site, type.definition, given) && (
      <Deletion t={t} url={back.url} entries={{ field: given }} label={t('Delete this field')}>
        {t(
          'It leaves all forms and pages. Items keep their values, and show them again if a field named “{name}” comes back.',
          { name: given },
        )}
      </Deletion>
    ),
    async act(values) {
      const name = given ?? (textOf(values.short_name).trim() || nameFromTitle(textOf(values.title)));
      await changeType(scope, type.id, async (present, inner) => {
        if (given === undefined) {
          refuseReserved(name);
          demandFreeName(present, name);
        }
        const changed = await withOptions(inner, name, subjectIn(present), values);
        const isPlaced = given !== undefined && values.fieldset === place;
        const last = { fieldset: textOf(values.fieldset), before: undefined, after: '*' };
        return withField(present.definition, name, isPlaced ? changed : { ...changed, ...last });
      });
      return saved(call, back.url);
    },
  });
}

export function fieldsetForm(call: Call): SimpleForm {
  const { scope, segments, t } = call;
  const type = typeIn(call);
  const given = segments[1];
  const fieldset = type.definition.fieldsets?.find(({ id }) => id === given);
  if (given && !fieldset)
    throw new PleachError('NotFound', `'${type.id}' has no fieldset ${quote(given)} of its own.`);
  const back = backToFields(call, type);
  return setupForm(call, TYPES, {
    title: fieldset ? t('Fieldset “{title}”', { title: t(fieldset.title) }) : t('Add a fieldset'),
    lead: t('A fieldset is a part of the edit form, with its own heading.'),
    back,
    fields: WORDS,
    values: { ...fieldset },
    button: given ? t('Save') : t('Add'),
    below: given && (
      <Deletion t={t} url={back.url} entries={{ fieldset: given }} label={t('Delete this fieldset')}>
        {t('Its fields move to the first fieldset.')}
      </Deletion>
    ),
    async act(values) {
      const title = textOf(values.title);
      const id = given ?? (nameFromTitle(title) || 'more');
      await changeType(scope, type.id, (present) => {
        if (given === undefined) demandFreeName(present, id);
        return withFieldset(present.definition, {
          id,
          title,
          description: textOf(values.description) || undefined,
        });
      });
      return saved(call, back.url);
    },
  });
}

function ownField({ id, definition }: ContentType, name: string): Field {
  const found = own(definition.fields, name);
  if (found) return found;
  throw new PleachError('NotFound', `'${id}' has no field ${quote(name)} of its own.`);
}
