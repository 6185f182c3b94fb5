import type { ComponentChildren, VNode } from 'preact';
import { phrasesOf } from '../../catalog/matches.ts';
import { imageScale, showImages } from '../../catalog/result-settings.ts';
import { type Marked, piecesOf, snippetsOf } from '../../catalog/snippets.ts';
import { LinkTargets } from '../../content/link-targets.ts';
import { zoneOf } from '../../events/timing.ts';
import type { Call } from '../../http/route.ts';
import { siteScales } from '../../media/settings.ts';
import { pageUrlOf } from '../../navigation/page-url.ts';
import { titleOf } from '../../navigation/titles.ts';
import { typeOf } from '../../schema/content-type.ts';
import { readSetting } from '../../site/settings.ts';
import type { Site } from '../../site/site.ts';
import type { Item } from '../../store/item.ts';
import { When } from '../parts/dates.tsx';
import { Picture, previewOf, WIDTHS } from '../parts/picture.tsx';
import { withOpenEnd } from './wish.ts';

/** Each item with the passage in which the text was found. */
export async function renderResults(call: Call, items: readonly Item[], text: string): Promise<VNode> {
  const { scope, t } = call;
  const { site } = scope;
  const snippets = await snippetsOf(scope, items, phrasesOf(site, withOpenEnd(text)));
  const targets = readSetting(site, showImages) ? new LinkTargets(scope) : undefined;
  await targets?.loadForSummaries(items);

  const renderResult = (item: Item): VNode => {
    const { title, passage } = snippets.get(item.id) ?? {};
    const preview = targets && previewOf(targets, item);
    return (
      <li key={item.uid} class="entry">
        <div>
          <a class="entry-title" href={pageUrlOf(scope, item)}>
            {title?.text === titleOf(item) ? highlight(title) : titleOf(item)}
          </a>
          <p class="entry-details">
            <span>{t(typeOf(site.registry, item).title)}</span>{' '}
            <When
              call={call}
              start={item.summary.start ?? item.effective ?? item.modified}
              zone={zoneOf(site, item.summary)}
            />
          </p>
          {passage?.text && <p class="snippet">{highlight(passage)}</p>}
        </div>
        {preview && <Picture scope={scope} source={preview} width={imageWidth(site)} />}
      </li>
    );
  };
  return <ol class="entries searchResults">{items.map(renderResult)}</ol>;
}

function highlight(marked: Marked): ComponentChildren {
  return piecesOf(marked).map((piece, place) => (place % 2 === 1 ? <mark key={place}>{piece}</mark> : piece));
}

function imageWidth(site: Site): number {
  const wanted = readSetting(site, imageScale);
  return siteScales(site).find(({ name }) => name === wanted)?.width || WIDTHS.thumbnail;
}
