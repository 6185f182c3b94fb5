import type { VNode } from 'preact';
import type { Call } from '../../../http/route.ts';
import { can } from '../../../security/check.ts';
import { COPY_OR_MOVE, DELETE, MODIFY } from '../../../security/permissions.ts';
import type { FullItem } from '../../../store/item.ts';
import { offeredTransitions } from '../../../workflow/status.ts';
import { Icon } from '../task.tsx';
import { listingUrl } from './listing.ts';

interface Props {
  readonly call: Call;
  /** Those on this page. */
  readonly items: readonly FullItem[];
  readonly total: number;
  readonly mayOrder: boolean;
}

/** Offers what the actor may do to at least one item on the page. */
export function SelectionBar({ call, items, total, mayOrder }: Props): VNode {
  const { scope, context, t } = call;
  const ancestors = [...context.ancestors, context.item];
  const may = (...permissions: string[]): boolean =>
    items.some((item) => permissions.every((permission) => can(scope, permission, item)));
  const hasSteps = items.some((item) => offeredTransitions(scope, { item, ancestors }).length > 0);
  const buttons = [
    {
      view: 'cut',
      icon: 'scissors',
      title: t('Cut'),
      shown: may(COPY_OR_MOVE, DELETE) && can(scope, DELETE, context.item),
    },
    { view: 'copy', icon: 'copy', title: t('Copy'), shown: may(COPY_OR_MOVE) },
    { view: 'rename', icon: 'pencil', title: t('Rename'), shown: may(MODIFY) },
    { view: 'tags', icon: 'tag', title: t('Tags'), shown: may(MODIFY) },
    { view: 'workflow', icon: 'globe', title: t('State'), shown: hasSteps },
    { view: 'top', icon: 'arrow-up', title: t('To top'), shown: mayOrder },
    { view: 'bottom', icon: 'arrow-down', title: t('To bottom'), shown: mayOrder },
    { view: 'delete', icon: 'trash-2', title: t('Delete'), shown: may(DELETE) },
  ];

  return (
    <div class="toolstrip selection-bar">
      {buttons
        .filter(({ shown }) => shown)
        .map(({ view, icon, title }) => (
          <button key={view} type="submit" class="small" formaction={listingUrl(call, {}, `@@fc-${view}`)}>
            <Icon name={icon} />
            {title}
          </button>
        ))}
      <output />
      <label class="option">
        <input type="checkbox" name="all" value={total} />
        {total > items.length
          ? t('Select all {count, number}, on every page', { count: total })
          : t('Select all')}
      </label>
    </div>
  );
}
