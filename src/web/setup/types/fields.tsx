import type { VNode } from 'preact';
import type { Reply } from '../../../http/reply.ts';
import type { Call } from '../../../http/route.ts';
import { PleachError } from '../../../kernel/errors.ts';
import { own } from '../../../kernel/json.ts';
import type { ContentType } from '../../../schema/content-type.ts';
import { behaviorPoint, type TypeDefinition } from '../../../schema/definitions.ts';
import { quote } from '../../../schema/fault.ts';
import { type FormSection, formLayout } from '../../../schema/form-layout.ts';
import { changeType } from '../../../setup/define-type.ts';
import {
  DEFAULT_FIELDSET,
  isRemovable,
  withoutField,
  withoutFieldset,
  withPlaces,
} from '../../../setup/edit-schema.ts';
import { entry, readEntries } from '../../forms/entries.ts';
import { Movers, Named, Section } from '../editor-parts.tsx';
import { actAndReturn, Table } from '../parts.tsx';
import { sendSetup, setupUrl } from '../setup-page.tsx';
import { kindTitle } from './kinds.ts';
import { TYPES, TypeTabs, typeIn } from './page.tsx';

export function listFields(call: Call): Promise<Reply> {
  const { t } = call;
  const type = typeIn(call);
  return sendSetup(call, TYPES, {
    title: t(type.title),
    actions: (
      <>
        <a class="button quiet" href={setupUrl(call, 'type-fieldset', type.id)}>
          {t('Add a fieldset')}
        </a>
        <a class="button" href={setupUrl(call, 'type-add-field', type.id)}>
          {t('Add a field')}
        </a>
      </>
    ),
    content: (
      <>
        <TypeTabs call={call} current="type-fields" />
        {sectionsOf(type).map((section) => (
          <FieldTable key={section.id} call={call} type={type} section={section} />
        ))}
      </>
    ),
  });
}

/** Moves or deletes a field, or deletes a fieldset. */
export async function arrangeFields(call: Call): Promise<Reply> {
  const entries = await readEntries(call);
  const [action, name, fieldset] = [
    entry(entries, 'do'),
    entry(entries, 'field'),
    entry(entries, 'fieldset'),
  ];
  return actAndReturn(call, call.request.url, async () => {
    await changeType(call.scope, typeIn(call).id, (type, { site }) => {
      if (action !== 'delete') return withMove(type, name, action === 'up' ? -1 : 1);
      if (fieldset) return withoutFieldset(type.definition, fieldset);
      if (isRemovable(site, type.definition, name)) return withoutField(type.definition, name);
      throw new PleachError('BadRequest', `${quote(name)} is not a field that was added on this site.`);
    });
    return call.t('Your changes have been saved.');
  });
}

/** As in the form, but with the type's empty fieldsets, and its own fields that forms leave out. */
export function sectionsOf(type: ContentType): FormSection[] {
  const fields = Object.entries(type.fields).map(([name, field]) => [
    name,
    own(type.definition.fields, name) ? { ...field, omitted: false, readonly: false } : field,
  ]);
  const filled = formLayout({ ...type, fields: Object.fromEntries(fields) });
  const empty = (type.definition.fieldsets ?? []).filter(({ id }) => !filled.some((each) => each.id === id));
  return [...filled, ...empty.map((fieldset) => ({ ...fieldset, fields: [] }))];
}

export function fieldsetOf(type: ContentType, name: string | undefined): string {
  return (
    sectionsOf(type).find(({ fields }) => fields.some(([each]) => each === name))?.id ?? DEFAULT_FIELDSET
  );
}

function FieldTable({ call, type, section }: { call: Call; type: ContentType; section: FormSection }): VNode {
  const { scope, request, t } = call;
  const movable = section.fields.map(([name]) => name).filter((name) => own(type.definition.fields, name));
  const rows = section.fields.map(([name, field]) => {
    const title = t(field.title || name);
    const index = movable.indexOf(name);
    const url = index < 0 ? undefined : setupUrl(call, 'type-field', type.id, name);
    const behavior = scope.site.registry.get(behaviorPoint, field.behavior ?? '');
    const origin = behavior
      ? t('From the behavior “{title}”', { title: t(behavior.title ?? behavior.id) })
      : t('Inherited');
    return {
      key: name,
      cells: [
        <Named key="name" url={url} title={title} detail={field.required ? t('Must be filled in') : ''} />,
        t(kindTitle(field)),
        url ? (
          <div key="tools" class="row-tools">
            <Movers
              t={t}
              url={request.url}
              entries={{ field: name }}
              name={title}
              index={index}
              length={movable.length}
            />
            <a class="button quiet small" href={url} aria-label={t('Edit “{title}”', { title })}>
              {t('Edit')}
            </a>
          </div>
        ) : (
          <div key="origin" class="detail row-tools">
            {origin}
          </div>
        ),
      ],
    };
  });
  const isOwn =
    section.id !== DEFAULT_FIELDSET && type.definition.fieldsets?.some(({ id }) => id === section.id);
  const link = { url: setupUrl(call, 'type-fieldset', type.id, section.id), title: t('Edit the fieldset') };
  return (
    <Section title={t(section.title)} link={isOwn ? link : undefined}>
      <div class="even-columns">
        <Table
          label={t(section.title)}
          headings={[t('Field'), t('Kind'), '']}
          rows={rows}
          empty={t('No field is here yet. Choose this fieldset when you add or edit one.')}
        />
      </div>
    </Section>
  );
}

/** The field changes places with the next of the type's own, since those of behaviors stay where they are. */
function withMove(type: ContentType, name: string, step: 1 | -1): TypeDefinition {
  const fieldset = fieldsetOf(type, name);
  const order = sectionsOf(type).flatMap(({ id, fields }) =>
    id === fieldset ? fields.map(([each]) => each) : [],
  );
  const movable = order.filter((each) => own(type.definition.fields, each));
  if (!movable.includes(name))
    throw new PleachError('BadRequest', `'${type.id}' has no field ${quote(name)} of its own.`);
  const other = movable[movable.indexOf(name) + step];
  if (other === undefined) return type.definition;
  const swapped = order.with(order.indexOf(name), other).with(order.indexOf(other), name);
  return withPlaces(type, type.definition, fieldset, swapped);
}
