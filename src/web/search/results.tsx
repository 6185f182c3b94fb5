import type { ComponentChildren, VNode } from 'preact';
import { imageScale, showImages, snippetLength } from '../../catalog/result-settings.ts';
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
import type { Phrase } from '../../store/text-query.ts';
import { When } from '../parts/dates.tsx';
import { Picture, previewOf, WIDTHS } from '../parts/picture.tsx';
import { excerptOf, hasMatch, matchesIn, phrasesOf } from './matches.ts';
import { readProse } from './prose.ts';

/** Each item with the passage in which the text was found. */
export async function renderResults(call: Call, items: readonly Item[], text: string): Promise<VNode> {
  const { scope, t } = call;
  const { site } = scope;
  const phrases = phrasesOf(text);
  const prose = await readProse(scope, items);
  const targets = readSetting(site, showImages) ? new LinkTargets(scope) : undefined;
  await targets?.loadForSummaries(items);

  const renderResult = (item: Item): VNode => {
    const { description, start } = item.summary;
    const passages = [description, prose.get(item.id) ?? ''].filter((each) => each.trim() !== '');
    const passage = passages.find((each) => hasMatch(each, phrases)) ?? passages[0] ?? '';
    const snippet = excerptOf(passage, phrases, readSetting(site, snippetLength));
    const preview = targets && previewOf(targets, item);
    return (
      <li key={item.uid} class="entry">
        <div>
          <a class="entry-title" href={pageUrlOf(scope, item)}>
            {highlight(titleOf(item), phrases)}
          </a>
          <p class="entry-details">
            <span>{t(typeOf(site.registry, item).title)}</span>{' '}
            <When
              call={call}
              start={start ?? item.effective ?? item.modified}
              zone={zoneOf(site, item.summary)}
            />
          </p>
          {snippet && <p class="snippet">{highlight(snippet, phrases)}</p>}
        </div>
        {preview && <Picture scope={scope} source={preview} width={imageWidth(site)} />}
      </li>
    );
  };
  return <ol class="entries searchResults">{items.map(renderResult)}</ol>;
}

function highlight(text: string, phrases: readonly Phrase[]): ComponentChildren {
  const parts: ComponentChildren[] = [];
  let done = 0;
  for (const { start, end } of matchesIn(text, phrases)) {
    parts.push(text.slice(done, start), <mark>{text.slice(start, end)}</mark>);
    done = end;
  }
  return [...parts, text.slice(done)];
}

function imageWidth(site: Site): number {
  const wanted = readSetting(site, imageScale);
  return siteScales(site).find(({ name }) => name === wanted)?.width || WIDTHS.thumbnail;
}
