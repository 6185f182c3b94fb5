import { h, type VNode } from 'preact';
import { LinkTargets } from '../../content/link-targets.ts';
import { zoneOf } from '../../events/timing.ts';
import type { Call } from '../../http/route.ts';
import { pageUrlOf } from '../../navigation/page-url.ts';
import { titleOf } from '../../navigation/titles.ts';
import type { Item } from '../../store/item.ts';
import { textOf } from '../page.ts';
import { DateLeaf, When } from './dates.tsx';
import { Picture, type PictureSource, previewOf, WIDTHS } from './picture.tsx';

/** `summary` has images beside the text, `grid` above it, and `album` has little else. `events` has calendar leaves. */
export type ListingStyle = 'plain' | 'summary' | 'grid' | 'album' | 'events';

const IMAGE_WIDTHS: Partial<Record<ListingStyle, number>> = {
  summary: WIDTHS.thumbnail,
  grid: WIDTHS.card,
  album: WIDTHS.card,
};

export async function renderEntries(call: Call, items: readonly Item[], style: ListingStyle): Promise<VNode> {
  const targets = new LinkTargets(call.scope);
  const hasImages = style in IMAGE_WIDTHS;
  if (hasImages) await targets.loadForSummaries(items);
  return h(
    'ul',
    { class: `entries ${style}` },
    items.map((item) => renderEntry(call, item, style, hasImages ? previewOf(targets, item) : undefined)),
  ) as VNode;
}

function renderEntry(call: Call, item: Item, style: ListingStyle, preview: PictureSource | undefined): VNode {
  const { scope } = call;
  const { description, start, end, head_title: kicker, location, getObjSize: size } = item.summary;
  const zone = zoneOf(scope.site, item.summary);
  const date = start ?? (item.type === 'News Item' ? item.effective : undefined);
  const details = [
    Boolean(date) && <When call={call} start={date} end={end} zone={zone} />,
    ...[location, item.type === 'File' && size].map((text) => textOf(text) && <span>{textOf(text)}</span>),
  ].filter(Boolean);
  const isBrief = style === 'album';

  return (
    <li key={item.uid} class="entry">
      {style === 'events' && <DateLeaf call={call} start={start} zone={zone} />}
      <div>
        {!isBrief && textOf(kicker) && <p class="kicker">{textOf(kicker)}</p>}
        <a class="entry-title" href={pageUrlOf(scope, item)}>
          {titleOf(item)}
        </a>
        {!isBrief && details.length > 0 && (
          <p class="entry-details">{details.flatMap((each) => [each, ' '])}</p>
        )}
        {!isBrief && description && <p>{description}</p>}
      </div>
      {preview && <Picture scope={scope} source={preview} width={IMAGE_WIDTHS[style] ?? WIDTHS.card} />}
    </li>
  );
}
