import type { Reply } from '../../../http/reply.ts';
import type { Call } from '../../../http/route.ts';
import { msg } from '../../../kernel/translator.ts';
import { allTypes, ROOT_TYPE } from '../../../schema/content-type.ts';
import { field } from '../../../schema/field-builders.ts';
import { addType } from '../../../setup/add-type.ts';
import { removeType } from '../../../setup/define-type.ts';
import { itemCounts } from '../../../store/statistics.ts';
import { workflowOf } from '../../../workflow/binding.ts';
import type { SimpleForm } from '../../forms/simple-form.tsx';
import { seeOther } from '../../messages.ts';
import { textOf } from '../../page.ts';
import { Named, setupForm } from '../editor-parts.tsx';
import { actAndReturn, Table } from '../parts.tsx';
import { sendSetup, setupUrl } from '../setup-page.tsx';
import { backToFields, TYPES, typeIn } from './page.tsx';

export const NAMING = {
  title: field.textLine({ title: msg('Title'), required: true }),
  description: field.text({ title: msg('Description'), description: msg('Tells editors what it is for.') }),
};

export async function listTypes(call: Call): Promise<Reply> {
  const { scope, t } = call;
  const counts = await itemCounts(scope.db, scope.site.id);
  const types = allTypes(scope.site.registry).sort((a, b) => t(a.title).localeCompare(t(b.title), t.locale));
  const rows = types.map(({ id, title, definition: { description } }) => ({
    key: id,
    cells: [
      <Named
        key="name"
        url={setupUrl(call, 'type-fields', id)}
        title={t(title)}
        detail={description && t(description)}
      />,
      t(workflowOf(scope.site, { type: id })?.title ?? msg('No workflow')),
      (counts.get(id) ?? 0).toLocaleString(t.locale),
      id !== ROOT_TYPE && (
        <a
          key="copy"
          class="button quiet small"
          href={setupUrl(call, 'add-type', id)}
          aria-label={t('Copy “{title}”', { title: t(title) })}
        >
          {t('Copy')}
        </a>
      ),
    ],
  }));
  return sendSetup(call, TYPES, {
    actions: (
      <a class="button" href={setupUrl(call, 'add-type')}>
        {t('Add a type')}
      </a>
    ),
    content: (
      <Table
        label={t('Content Types')}
        headings={[t('Type'), t('Workflow'), t('Items'), '']}
        rows={rows}
        empty=""
      />
    ),
  });
}

/** With a type in its address, the form makes a copy. */
export function newTypeForm(call: Call): SimpleForm {
  const { scope, segments, t } = call;
  const original = segments.length > 0 ? typeIn(call) : undefined;
  return setupForm(call, TYPES, {
    title: original ? t('Copy “{title}”', { title: t(original.title) }) : t('Add a type'),
    lead: original
      ? t(
          'The copy gets the same fields, behaviors and settings, but no items and no checks written in code.',
        )
      : t('It starts with a title and a summary. You add its other fields next.'),
    fields: {
      ...NAMING,
      short_name: field.textLine({
        title: msg('Short name'),
        description: msg("Made from the title if you leave it empty. It can't be changed later."),
      }),
    },
    values: { description: original?.definition.description },
    button: t('Add'),
    async act({ title, description, short_name }) {
      const { type } = await addType(scope, {
        id: textOf(short_name).trim(),
        title: textOf(title),
        description: textOf(description),
        copyOf: original?.id,
      });
      return seeOther(call, backToFields(call, type).url, t('{name} has been added.', { name: type.title }));
    },
  });
}

export function deleteType(call: Call): Promise<Reply> {
  const { id, title } = typeIn(call);
  return actAndReturn(call, setupUrl(call, TYPES.name), async () => {
    await removeType(call.scope, id);
    return call.t('{name} has been deleted.', { name: call.t(title) });
  });
}
