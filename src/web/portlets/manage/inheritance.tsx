import type { ComponentChildren, VNode } from 'preact';
import type { Call } from '../../../http/route.ts';
import { ROOT_PATH } from '../../../kernel/paths.ts';
import { titleOf } from '../../../navigation/titles.ts';
import { MANAGE_PORTLETS } from '../../../portlets/definitions.ts';
import type { ColumnRef } from '../../../portlets/places.ts';
import { type PlacedPortlet, portletsAt } from '../../../portlets/retrieve.ts';
import { can } from '../../../security/check.ts';
import type { PortletCategory, PortletColumn } from '../../../store/item.ts';
import { type Option, Select } from '../../forms/controls.tsx';
import { manageUrl, placeQuery, placeTitle, portletTitle, screenUrl } from './target.ts';

/** What reaches one of an item's columns from elsewhere, and the form that blocks it. */
export async function renderInheritance(call: Call, ref: ColumnRef, column: PortletColumn): Promise<VNode> {
  const { scope, context, t } = call;
  const rows: VNode[] = [];
  for (const { assignment, from } of portletsAt(scope, context, ref.manager)) {
    if (from.category === 'context' && from.item.id === context.item.id) continue;
    rows.push(
      <li key={rows.length}>
        <div>
          {portletTitle(call, assignment)}
          <small>{await renderSource(call, from)}</small>
        </div>
      </li>,
    );
  }
  return (
    <>
      {rows.length > 0 && <h3>{t('Inherited')}</h3>}
      {rows.length > 0 && <ul class="portlet-rows inherited">{rows}</ul>}
      <BlockingForm call={call} column={ref} blocking={column.blocking} />
    </>
  );
}

/** A link, for those who may change it there. */
async function renderSource(call: Call, from: PlacedPortlet['from']): Promise<ComponentChildren> {
  const { scope, context, t } = call;
  const isItem = from.category === 'context';
  const title = isItem ? titleOf(from.item) : await placeTitle(call, from);
  const text = {
    context: t('From “{title}”', { title }),
    content_type: t('From the type “{title}”', { title }),
    group: t('From your group “{title}”', { title }),
  }[from.category];

  const holder = isItem ? from.item : (context.ancestors[0] ?? context.item);
  if (!can(scope, MANAGE_PORTLETS, holder)) return text;
  const url = isItem
    ? screenUrl(call, '', holder.path)
    : `${screenUrl(call, '', ROOT_PATH)}?${new URLSearchParams(placeQuery(from))}`;
  return <a href={url}>{text}</a>;
}

interface BlockingProps extends Pick<PortletColumn, 'blocking'> {
  readonly call: Call;
  readonly column: ColumnRef;
}

function BlockingForm({ call, column: { place, manager }, blocking = {} }: BlockingProps): VNode {
  const { t, context } = call;
  const isRoot = context.item.parentId === null;
  const block = { value: 'block', label: t('Block') };
  const twoWays = [{ value: '', label: t('Show') }, block];
  const threeWays = isRoot
    ? twoWays
    : [{ value: '', label: t('As in the folder above') }, { value: 'show', label: t('Show') }, block];
  const choice = (category: PortletCategory, label: string, options: readonly Option[]): VNode => (
    <Select
      name={category}
      id={`${category}-of-${manager}`}
      label={label}
      value={blocking[category]}
      options={options}
    />
  );

  return (
    <details class="portlet-blocking" open={Object.values(blocking).includes('block')}>
      <summary>{t('Block inherited portlets')}</summary>
      <form id={`blocking-${manager}`} method="post" action={manageUrl(call, place, 'block', { manager })}>
        {!isRoot && choice('context', t('Portlets from above'), twoWays)}
        {choice('content_type', t('Portlets of content types'), threeWays)}
        {choice('group', t('Portlets of groups'), threeWays)}
        <button type="submit">{t('Save')}</button>
      </form>
    </details>
  );
}
