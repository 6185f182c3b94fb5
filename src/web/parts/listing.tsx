import type { VNode } from 'preact';
import type { Results } from '../../catalog/search.ts';
import { LinkTargets } from '../../content/link-targets.ts';
import { zoneOf } from '../../events/timing.ts';
import type { Call } from '../../http/route.ts';
import { parseWholeNumber } from '../../kernel/input.ts';
import { LIMITS } from '../../kernel/limits.ts';
import { pageUrlOf } from '../../navigation/page-url.ts';
import { titleOf } from '../../navigation/titles.ts';
import type { Item } from '../../store/item.ts';
import { When } from './dates.tsx';
import { Pager } from './pager.tsx';
import { Picture, type PictureSource, previewOf, WIDTHS } from './picture.tsx';

/** `plain` has no images. `summary` has them beside the text, and `grid` above it. */
export type ListingStyle = 'plain' | 'summary' | 'grid';

export interface ListingOptions {
  find(batch: { start: number; size: number }): Promise<Pick<Results, 'total'> & { items: readonly Item[] }>;
  readonly style?: ListingStyle;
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
  const { scope, request } = call;
  const { style = 'plain', parameter = 'b_start', anchor } = options;
  const size = Math.min(options.size ?? DEFAULT_SIZE, LIMITS.batchSize);
  const given = request.query.get(parameter) ?? request.query.get(`${parameter}:int`);
  const start = parseWholeNumber(given ?? 0, parameter);

  const { items, total } = await options.find({ start, size });
  const targets = new LinkTargets(scope);
  if (style !== 'plain') await targets.loadForSummaries(items);
  const caption = options.caption?.(total) ?? (total === 0 ? 'There is nothing to list here yet.' : '');

  return (
    <>
      {caption && <p class="discreet">{caption}</p>}
      {items.length > 0 && (
        <ul class={`entries ${style}`}>
          {items.map((item) => (
            <Entry
              key={item.uid}
              call={call}
              item={item}
              preview={style === 'plain' ? undefined : previewOf(targets, item)}
              width={style === 'grid' ? WIDTHS.half : WIDTHS.thumbnail}
            />
          ))}
        </ul>
      )}
      <Pager
        request={request}
        parameter={parameter}
        anchor={anchor}
        start={start}
        size={size}
        total={total}
      />
    </>
  );
}

interface EntryProps {
  readonly call: Call;
  readonly item: Item;
  readonly preview: PictureSource | undefined;
  readonly width: number;
}

function Entry({ call, item, preview, width }: EntryProps): VNode {
  const { scope } = call;
  const { description, start } = item.summary;
  const date = start ?? (item.type === 'News Item' ? item.effective : undefined);
  return (
    <li class="entry">
      <div>
        <a class="entry-title" href={pageUrlOf(scope, item)}>
          {titleOf(item)}
        </a>
        <When call={call} start={date} zone={zoneOf(scope.site, item.summary)} />
        {description && <p>{description}</p>}
      </div>
      {preview && <Picture scope={scope} source={preview} width={width} />}
    </li>
  );
}
