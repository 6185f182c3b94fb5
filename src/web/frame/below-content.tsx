import type { VNode } from 'preact';
import { neighboursOf } from '../../content/neighbours.ts';
import { toList } from '../../kernel/json.ts';
import { pageUrlOf } from '../../navigation/page-url.ts';
import { titleOf } from '../../navigation/titles.ts';
import type { Item } from '../../store/item.ts';
import { homeUrl } from '../home-url.ts';
import { type Page, textOf } from '../page.ts';
import { isNews, mayShowAuthors, renderByline } from '../parts/byline.tsx';
import { onItemPages, type Viewlet } from '../viewlets.ts';

const MANAGER = 'plone.belowcontent';

export const belowContentViewlets: readonly Viewlet[] = [
  onItemPages(MANAGER, 'plone.belowcontenttitle.keywords', renderTags),
  // A news item has its byline at the top.
  onItemPages(
    MANAGER,
    'plone.documentbyline',
    (page) => mayShowAuthors(page) && !isNews(page) && renderByline(page),
  ),
  onItemPages(MANAGER, 'plone.nextprevious', renderNeighbours),
];

function renderTags({ scope, context, values, t }: Page): VNode | null {
  const tags = toList(values.subjects).map(textOf).filter(Boolean);
  if (tags.length === 0) return null;
  const search = `${homeUrl({ scope, context })}/@@search`;
  return (
    <ul id="section-category" class="tags" aria-label={t('Tags')}>
      {tags.map((tag) => (
        <li key={tag}>
          <a href={`${search}?Subject=${encodeURIComponent(tag)}`} rel="nofollow">
            {tag}
          </a>
        </li>
      ))}
    </ul>
  );
}

async function renderNeighbours({ scope, context, t }: Page): Promise<VNode | null> {
  const { previous, next } = await neighboursOf(scope, context);
  if (!previous && !next) return null;
  const link = (item: Item, rel: string, label: string): VNode => (
    <a rel={rel} href={pageUrlOf(scope, item)}>
      <span class="kicker">{label}</span> {titleOf(item)}
    </a>
  );
  return (
    <nav id="section-next-prev" aria-label={t('Previous and next item')}>
      {previous && link(previous, 'prev', t('Previous'))}
      {next && link(next, 'next', t('Next'))}
    </nav>
  );
}
