import { typesFitting } from '../../../content/containment.ts';
import { constrainTypes } from '../../../content/properties.ts';
import type { Reply } from '../../../http/reply.ts';
import type { Call, Route } from '../../../http/route.ts';
import { msg } from '../../../kernel/translator.ts';
import { FOLDERISH, typeOf } from '../../../schema/content-type.ts';
import { can } from '../../../security/check.ts';
import type { ItemProperties } from '../../../store/item.ts';
import { Checkbox } from '../../forms/controls.tsx';
import { type Entries, entry, entryList } from '../../forms/entries.ts';
import { seeOther } from '../../messages.ts';
import { backToItem, type Step, stepViews } from '../step.tsx';
import type { MenuEntry } from '../toolbar/menu-entries.ts';

const route = { name: 'folder_constraintypes_form', for: FOLDERISH, permission: 'Modify constrain types' };

export const constraintViews: readonly Route[] = stepViews(route, describe, save);

export const constraintsEntry: MenuEntry = {
  view: route.name,
  title: msg('What can be added here'),
  applies: ({ scope, context: { item } }) =>
    can(scope, route.permission, item) && typeOf(scope.site.registry, item).container,
};

function describe(call: Call, entries?: Entries): Step {
  const {
    scope,
    context: { item },
    t,
  } = call;
  const constraints = entries ? read(entries) : item.properties.constraints;
  const columns = [
    { name: 'allowed', title: t('Can be added') },
    { name: 'immediate', title: t('In the Add menu') },
  ] as const;
  return {
    title: t('What can be added here'),
    lead: t('Items that are here already stay.'),
    back: backToItem(call),
    fields: (
      <>
        <Checkbox
          name="constrain"
          label={t('Allow only the types chosen below')}
          checked={constraints !== undefined}
        />
        <div class="listing-frame constraints">
          <table>
            <thead>
              <tr>
                <th scope="col">{t('Type')}</th>
                {columns.map(({ name, title }) => (
                  <th key={name} scope="col">
                    {title}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {typesFitting(scope, item).map(({ id, title }) => (
                <tr key={id}>
                  <th scope="row">{t(title)}</th>
                  {columns.map((column) => (
                    <td key={column.name}>
                      <input
                        type="checkbox"
                        name={column.name}
                        value={id}
                        checked={constraints?.[column.name].includes(id) ?? true}
                        aria-label={`${t(title)}: ${column.title}`}
                      />
                    </td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      </>
    ),
    button: t('Save'),
  };
}

async function save(call: Call, entries: Entries): Promise<Reply> {
  await constrainTypes(call.scope, { item: call.context.item, to: read(entries) ?? null });
  return seeOther(call, backToItem(call).url, call.t('The changes have been saved.'));
}

function read(entries: Entries): ItemProperties['constraints'] {
  if (!entry(entries, 'constrain')) return undefined;
  const allowed = entryList(entries, 'allowed');
  return { allowed, immediate: entryList(entries, 'immediate').filter((id) => allowed.includes(id)) };
}
