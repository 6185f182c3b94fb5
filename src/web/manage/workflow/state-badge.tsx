import type { VNode } from 'preact';
import type { Call } from '../../../http/route.ts';
import type { Item } from '../../../store/item.ts';
import { stateOf } from '../../../workflow/binding.ts';
import { cssName } from '../../parts/css-name.ts';

type Stated = Pick<Item, 'type' | 'state'>;

export function stateTitle({ scope, t }: Call, item: Stated): string {
  return t(stateOf(scope.site, item)?.title ?? item.state ?? '');
}

export function StateBadge({ call, item }: { call: Call; item: Stated }): VNode | null {
  return item.state === null ? null : (
    <span class={`badge state-${cssName(item.state)}`}>{stateTitle(call, item)}</span>
  );
}
