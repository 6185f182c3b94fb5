import type { VNode } from 'preact';
import type { Call } from '../../../http/route.ts';
import { pageUrlOf } from '../../../navigation/page-url.ts';
import { titleOf } from '../../../navigation/titles.ts';
import { typeOf } from '../../../schema/content-type.ts';
import { can } from '../../../security/check.ts';
import { MODIFY } from '../../../security/permissions.ts';
import { urlOf } from '../../../site/address.ts';
import { lockOn } from '../../../site/lock.ts';
import type { FullItem, Item } from '../../../store/item.ts';
import { textOf } from '../../page.ts';
import { When } from '../../parts/dates.tsx';
import { Icon } from '../task.tsx';
import { typeIcon } from '../type-icon.ts';
import { StateBadge } from '../workflow/state-badge.tsx';
import { COLUMNS, LIST_CONTENTS, listingOf, listingUrl } from './listing.ts';

interface Props {
  readonly call: Call;
  readonly items: readonly FullItem[];
  /** The rows with their neighbours on other pages. Given only where rows can be moved. */
  readonly order?: readonly Item[];
}

export function ContentsTable({ call, items, order }: Props): VNode {
  const { t } = call;
  return (
    <div class="listing-frame">
      <table class="contents-table">
        <thead>
          <tr>
            <td class="contents-select" />
            {Object.entries(COLUMNS).map(([index, title]) => (
              <SortHeading key={index} call={call} index={index} title={t(title)} />
            ))}
            <th scope="col" class="contents-size">
              {t('Size')}
            </th>
            <th scope="col">
              <span class="visually-hidden">{t('Actions')}</span>
            </th>
          </tr>
        </thead>
        <tbody>
          {items.map((item) => (
            <Row key={item.uid} call={call} item={item} order={order} />
          ))}
        </tbody>
      </table>
    </div>
  );
}

function SortHeading({ call, index, title }: { call: Call; index: string; title: string }): VNode {
  const { sortOn, descending } = listingOf(call);
  const isSorted = sortOn === index;
  const direction = descending ? 'descending' : 'ascending';
  return (
    <th scope="col" class={`contents-${index}`} aria-sort={isSorted ? direction : undefined}>
      <a href={listingUrl(call, { sortOn: index, descending: isSorted && !descending, start: 0 })}>
        {title}
        {isSorted && <Icon name={descending ? 'arrow-down' : 'arrow-up'} />}
      </a>
    </th>
  );
}

function Row({ call, item, order }: Omit<Props, 'items'> & { item: FullItem }): VNode {
  const { scope, t } = call;
  const type = typeOf(scope.site.registry, item);
  const title = titleOf(item);
  const url = urlOf(scope.address, item.path);
  const opens = item.hasChildren && can(scope, LIST_CONTENTS, item);
  return (
    <tr data-name={item.name}>
      <td class="contents-select">
        <input type="checkbox" name="uid" value={item.uid} aria-label={t('Select “{title}”', { title })} />
      </td>
      <th scope="row">
        <a href={opens ? `${url}/folder_contents` : pageUrlOf(scope, item)}>
          <Icon name={opens ? 'folder' : typeIcon(type)} />
          {title}
        </a>
        {marksOf(call, item).map((mark) => (
          <span key={mark} class="badge">
            {mark}
          </span>
        ))}
      </th>
      <td class="contents-portal_type">{t(type.title)}</td>
      <td class="contents-review_state">
        <StateBadge call={call} item={item} />
      </td>
      <td class="contents-modified">
        <When call={call} start={item.modified} />
      </td>
      <td class="contents-size">{textOf(item.summary.getObjSize)}</td>
      <td class="contents-actions">
        {can(scope, MODIFY, item) && (
          <a
            class="button icon-button"
            href={`${url}/edit`}
            aria-label={t('Edit “{title}”', { title })}
            title={t('Edit')}
          >
            <Icon name="pencil" />
          </a>
        )}
        {order && <MoveButtons call={call} item={item} order={order} />}
      </td>
    </tr>
  );
}

function MoveButtons({
  call: { t },
  item,
  order,
}: {
  call: Call;
  item: Item;
  order: readonly Item[];
}): VNode {
  const title = titleOf(item);
  const place = order.findIndex(({ id }) => id === item.id);
  const moves = [
    { side: 'before', sibling: order[place - 1], icon: 'arrow-up', label: t('Move “{title}” up', { title }) },
    {
      side: 'after',
      sibling: order[place + 1],
      icon: 'arrow-down',
      label: t('Move “{title}” down', { title }),
    },
  ];
  return (
    <>
      {moves.map(({ side, sibling, icon, label }) => (
        <button
          key={side}
          type="submit"
          class="icon-button"
          name="move"
          value={`${item.name}/${side}/${sibling?.name ?? ''}`}
          data-side={side}
          disabled={!sibling}
          aria-label={label}
          title={label}
        >
          <Icon name={icon} />
        </button>
      ))}
      <span class="drag-handle" title={t('Drag to move')}>
        <Icon name="grip-vertical" />
      </span>
    </>
  );
}

function marksOf({ scope, t }: Call, item: FullItem): string[] {
  const now = scope.site.instance.now();
  const lock = lockOn(scope, item);
  return [
    item.isDefaultPage && t('Default page'),
    item.properties.baseline && t('Working copy'),
    lock && (lock.workingCopy ? t('Checked out') : t('Locked')),
    item.effective !== null && item.effective > now && t('Not yet effective'),
    item.expires !== null && item.expires < now && t('Expired'),
    item.excludeFromNav && t('Not in navigation'),
  ].filter((mark) => typeof mark === 'string');
}
