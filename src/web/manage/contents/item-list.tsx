import type { VNode } from 'preact';
import { titleOf } from '../../../navigation/titles.ts';
import { typeOf } from '../../../schema/content-type.ts';
import { Icon } from '../task.tsx';
import { typeIcon } from '../type-icon.ts';
import { StateBadge } from '../workflow/state-badge.tsx';
import type { Job } from './bulk-action.tsx';

const SHOWN = 10;

/** Reminds the user of what they have selected. */
export function ItemList({ job: { call, items } }: { job: Job }): VNode {
  const more = items.length - SHOWN;
  return (
    <ul class="rows card">
      {items.slice(0, SHOWN).map((item) => (
        <li key={item.uid}>
          <Icon name={typeIcon(typeOf(call.scope.site.registry, item))} />
          <div>{titleOf(item)}</div>
          <StateBadge call={call} item={item} />
        </li>
      ))}
      {more > 0 && <li class="discreet">{call.t('and {count, number} more', { count: more })}</li>}
    </ul>
  );
}
