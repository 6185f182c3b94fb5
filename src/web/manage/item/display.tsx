import type { VNode } from 'preact';
import { childrenOf } from '../../../catalog/search.ts';
import { WORKING_COPY } from '../../../content/checkout.ts';
import { defaultPageName } from '../../../content/default-page.ts';
import { updateItem } from '../../../content/update.ts';
import type { Reply } from '../../../http/reply.ts';
import type { Call, Route } from '../../../http/route.ts';
import { own } from '../../../kernel/json.ts';
import { LIMITS } from '../../../kernel/limits.ts';
import { msg } from '../../../kernel/translator.ts';
import { titleOf } from '../../../navigation/titles.ts';
import { typeOf } from '../../../schema/content-type.ts';
import { can } from '../../../security/check.ts';
import { Select, TextInput } from '../../forms/controls.tsx';
import { type Entries, entry } from '../../forms/entries.ts';
import { FieldGroup } from '../../forms/field.tsx';
import { seeOther } from '../../messages.ts';
import { inWords } from '../in-words.ts';
import { backToItem, type Step, stepViews } from '../step.tsx';
import type { MenuEntry } from '../toolbar/menu-entries.ts';

const PERMISSION = 'Modify view template';

const LAYOUTS: Readonly<Record<string, string>> = {
  view: msg('Standard view'),
  document_view: msg('Page'),
  newsitem_view: msg('News article'),
  event_view: msg('Event'),
  file_view: msg('File'),
  image_view: msg('Image'),
  image_view_fullscreen: msg('Image at full size'),
  link_redirect_view: msg('Link'),
  listing_view: msg('List'),
  folder_listing: msg('List'),
  summary_view: msg('Summaries with images'),
  tabular_view: msg('Table'),
  album_view: msg('Photo album'),
  full_view: msg('All content in full'),
  event_listing: msg('List of events'),
};

export const displayViews: readonly Route[] = stepViews(
  { name: 'select_default_view', permission: PERMISSION },
  describe,
  save,
);

export const displayEntry: MenuEntry = {
  view: 'select_default_view',
  title: msg('Layout and default page'),
  applies: ({ scope, context: { item } }) =>
    can(scope, PERMISSION, item) && (item.hasChildren || typeOf(scope.site.registry, item).views.length > 1),
};

async function describe(call: Call, entries?: Entries): Promise<Step> {
  const {
    scope,
    context: { item },
    t,
  } = call;
  const { views, defaultView } = typeOf(scope.site.registry, item);
  const present = item.properties.layout ?? defaultView;
  const chosen = entries ? entry(entries, 'layout') : present;
  return {
    title: t('Layout and default page'),
    back: backToItem(call),
    fields: (
      <>
        <FieldGroup name="layout" label={t('Layout')}>
          {[...new Set([...views, present])].map((name) => (
            <label key={name} class="option">
              <input type="radio" name="layout" value={name} checked={name === chosen} />
              {t(own(LAYOUTS, name) ?? inWords(name))}
            </label>
          ))}
        </FieldGroup>
        {item.hasChildren && (await renderDefaultPage(call, entries))}
      </>
    ),
    button: t('Save'),
  };
}

async function renderDefaultPage({ scope, context: { item }, t }: Call, entries?: Entries): Promise<VNode> {
  const { items, total } = await childrenOf(scope, item, { size: LIMITS.formOptions, includeInactive: true });
  const value = entries ? entry(entries, 'default_page') : ((await defaultPageName(scope, item)) ?? '');
  const control = { name: 'default_page', label: t('Default page'), value };
  if (total > items.length)
    return (
      <TextInput
        {...control}
        hint={t('The short name of an item inside, to be shown in place of the layout.')}
      />
    );

  const options = items
    .filter(({ summary }) => !summary.markers?.includes(WORKING_COPY))
    .map((child) => ({ value: child.name, label: titleOf(child) }));
  return (
    <Select
      {...control}
      hint={t('An item inside, to be shown in place of the layout.')}
      options={[{ value: '', label: t('None') }, ...options]}
    />
  );
}

async function save(call: Call, entries: Entries): Promise<Reply> {
  const {
    scope,
    context: { item },
    t,
  } = call;
  const defaultPage = own(entries, 'default_page') && (entry(entries, 'default_page').trim() || null);
  await updateItem(scope, { item, layout: entry(entries, 'layout'), defaultPage });
  return seeOther(call, backToItem(call).url, t('The changes have been saved.'));
}
