import type { ComponentChildren, VNode } from 'preact';
import type { Results } from '../../catalog/search.ts';
import type { Call } from '../../http/route.ts';
import { parseWholeNumber } from '../../kernel/input.ts';
import { LIMITS } from '../../kernel/limits.ts';
import type { Item } from '../../store/item.ts';
import { type ListingStyle, renderEntries } from './entries.tsx';
import { Pager } from './pager.tsx';

export type { ListingStyle };

export interface ListingOptions {
  find(batch: { start: number; size: number }): Promise<Pick<Results, 'total'> & { items: readonly Item[] }>;
  readonly style?: ListingStyle;
  /** Shows the items in a way of its own, in place of a style. */
  show?(items: readonly Item[]): ComponentChildren | Promise<ComponentChildren>;
  readonly size?: number;
  /** The query parameter that holds the start. Each listing on a page needs its own. */
  readonly parameter?: string;
  /** The id of the element that the pager's links lead to. */
  readonly anchor?: string;
  /** What to say above the items, given how many there are. */
  caption?(total: number): string;
}

const DEFAULT_SIZE = 25;

/** One page of items, with links to the others. */
export async function renderListing(call: Call, options: ListingOptions): Promise<VNode> {
  const { request, t } = call;
  const { style = 'plain', parameter = 'b_start', anchor } = options;
  const size = Math.min(options.size ?? DEFAULT_SIZE, LIMITS.batchSize);
  const given = request.query.get(parameter) ?? request.query.get(`${parameter}:int`);
  const start = parseWholeNumber(given ?? 0, parameter);

  const { items, total } = await options.find({ start, size });
  const caption = options.caption?.(total) ?? (total === 0 ? t('There is nothing to list here yet.') : '');
  return (
    <>
      {caption && <p class="discreet">{caption}</p>}
      {items.length > 0 && (await (options.show ? options.show(items) : renderEntries(call, items, style)))}
      <Pager call={call} parameter={parameter} anchor={anchor} start={start} size={size} total={total} />
    </>
  );
}
