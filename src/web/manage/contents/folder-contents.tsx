import type { VNode } from 'preact';
import { search } from '../../../catalog/search.ts';
import { withValues } from '../../../content/locate.ts';
import type { Reply } from '../../../http/reply.ts';
import type { Call, Route } from '../../../http/route.ts';
import { titleOf } from '../../../navigation/titles.ts';
import { allTypes, FOLDERISH, ROOT_TYPE } from '../../../schema/content-type.ts';
import { can, demand } from '../../../security/check.ts';
import { MODIFY, VIEW } from '../../../security/permissions.ts';
import { urlOf } from '../../../site/address.ts';
import { seeOther } from '../../messages.ts';
import { Pager } from '../../parts/pager.tsx';
import { Empty, Icon, sendTask } from '../task.tsx';
import { renderClipboard } from './clipboard.tsx';
import { LIST_CONTENTS, listingOf, listingUrl, PAGE_SIZE, parametersOf, queryOf } from './listing.ts';
import { SelectionBar } from './selection-bar.tsx';
import { ContentsTable } from './table.tsx';
import { UploadForm } from './upload.tsx';

export const folderContentsView: Route = {
  name: 'folder_contents',
  method: 'GET',
  for: FOLDERISH,
  permission: LIST_CONTENTS,
  handle: show,
};

async function show(call: Call): Promise<Reply> {
  const { scope, context, request, t } = call;
  demand(scope, VIEW, context.item);
  const { text, type, sortOn, start } = listingOf(call);
  const isFiltered = text !== '' || type !== '';
  const mayOrder = can(scope, MODIFY, context.item);

  // One more at each end, so that the first and the last row can be moved off the page.
  const lead = Math.min(start, 1);
  const window = { start: start - lead, size: PAGE_SIZE + lead + 1, includeInactive: true };
  const { items: nearby, total } = await search(scope, queryOf(call), window);
  const items = await withValues(scope, nearby.slice(lead, lead + PAGE_SIZE));
  // Its last items have been deleted or moved.
  if (start > 0 && start >= total) {
    const lastPage = Math.max(0, Math.ceil(total / PAGE_SIZE) - 1) * PAGE_SIZE;
    const query = new URLSearchParams(request.query);
    query.set('b_start', String(lastPage));
    return seeOther(call, `${request.url}?${query}`);
  }

  const parent = context.ancestors.at(-1);
  const mayGoUp = parent && can(scope, VIEW, parent) && can(scope, LIST_CONTENTS, parent);
  return sendTask(call, {
    title: t('Contents of “{title}”', { title: titleOf(context.item) }),
    template: 'folder_contents',
    back: mayGoUp
      ? { url: `${urlOf(scope.address, parent.path)}/folder_contents`, title: titleOf(parent) }
      : undefined,
    actions: <UploadForm call={call} />,
    content: (
      <div id="contents-list">
        {await renderClipboard(call)}
        {(total > 0 || isFiltered) && <Filter call={call} total={total} mayOrder={mayOrder} />}
        {items.length === 0 ? (
          <Empty>
            {isFiltered
              ? t('Nothing here matches the filter.')
              : t('What is added, pasted or uploaded here appears in this list.')}
          </Empty>
        ) : (
          <form id="contents" method="post" action={listingUrl(call, {}, '@@fc-itemOrder')}>
            <SelectionBar call={call} items={items} total={total} mayOrder={mayOrder && !sortOn} />
            <ContentsTable
              call={call}
              items={items}
              order={mayOrder && !sortOn && !isFiltered ? nearby : undefined}
            />
          </form>
        )}
        <Pager
          call={{ t, request: { url: request.url, query: parametersOf(listingOf(call)) } }}
          parameter="b_start"
          start={start}
          size={PAGE_SIZE}
          total={total}
        />
      </div>
    ),
  });
}

function Filter({ call, total, mayOrder }: { call: Call; total: number; mayOrder: boolean }): VNode {
  const { scope, request, t } = call;
  const { text, type, sortOn, descending } = listingOf(call);
  const types = allTypes(scope.site.registry).filter(({ id }) => id !== ROOT_TYPE);
  return (
    <form id="contents-filter" class="toolstrip" method="get" action={request.url}>
      <input
        type="search"
        name="SearchableText"
        value={text}
        aria-label={t('Filter by text')}
        placeholder={t('Filter by text')}
      />
      <select name="portal_type" aria-label={t('Type')}>
        <option value="">{t('All types')}</option>
        {types.map(({ id, title }) => (
          <option key={id} value={id} selected={id === type}>
            {t(title)}
          </option>
        ))}
      </select>
      {sortOn && <input type="hidden" name="sort_on" value={sortOn} />}
      {descending && <input type="hidden" name="sort_order" value="descending" />}
      <button type="submit">
        <Icon name="search" />
        {t('Filter')}
      </button>
      <span class="contents-total">
        {t('{count, plural, one {# item} other {# items}}', { count: total })}
      </span>
      {sortOn && (
        <a href={listingUrl(call, { sortOn: '', descending: false, start: 0 })}>
          {t('Show the folder’s order')}
        </a>
      )}
      {sortOn && mayOrder && <a href={listingUrl(call, {}, '@@fc-rearrange')}>{t('Keep this order…')}</a>}
    </form>
  );
}
