import { type Markup, type PageCall, view } from '../../../index.ts';
import { Book } from '../definitions.ts';
import { countKeywords, keywordsOf } from '../keywords.ts';
import { isChapter, type Outline, outlineAround, type Section } from '../outline.ts';
import { Numbered } from '../parts.tsx';
import { hrefOf } from './links.ts';

export const searchView = view({
  name: 'book-search',
  for: Book.id,
  title: 'Keyword Search',
  permission: 'View',
  cacheable: true,
  async render(call) {
    const { site, context, request, t } = call;
    const words = request.query.get('q')?.trim() ?? '';
    const chosen = request.query.get('keyword');
    const outline = await outlineAround(site, context);
    const keywords = countKeywords(outline.all, t.locale);
    const found = chosen
      ? outline.all.filter((section) => keywordsOf(section).includes(chosen))
      : words && (await sectionsWith(call, outline, words));
    const url = `${context.url}/@@book-search`;

    return (
      <div class="book-search">
        <h1 class="documentFirstHeading">{t('Search in “{title}”', { title: context.title })}</h1>
        <search>
          <form class="search-form" action={url}>
            <input type="search" name="q" value={words} aria-label={t('Words to look for')} />
            <button class="button" type="submit">
              {t('Search')}
            </button>
          </form>
        </search>
        {found && <Results call={call} outline={outline} found={found} wish={chosen || words} />}
        {keywords.length > 0 && (
          <>
            <h2>{t('Keywords')}</h2>
            <ul class="tags">
              {keywords.map(({ keyword, count }) => (
                <li>
                  <a
                    href={`${url}?keyword=${encodeURIComponent(keyword)}`}
                    aria-current={keyword === chosen ? 'true' : undefined}
                  >
                    {keyword} <small>{count}</small>
                  </a>
                </li>
              ))}
            </ul>
          </>
        )}
      </div>
    );
  },
});

/** In the book's order. */
async function sectionsWith(
  { site, context }: PageCall,
  outline: Outline,
  words: string,
): Promise<Section[]> {
  const hits = await site.content.list({ path: context.path, SearchableText: words });
  const uids = new Set(hits.map(({ uid }) => uid));
  return outline.all.filter(({ uid }) => uids.has(uid));
}

interface ResultsProps {
  readonly call: PageCall;
  readonly outline: Outline;
  readonly found: readonly Section[];
  readonly wish: string;
}

function Results({ call: { site, t }, outline, found, wish }: ResultsProps): Markup {
  const renderHit = (section: Section): Markup => {
    const chapter = isChapter(section) ? undefined : outline.at(section.parent ?? '');
    const title = section.title || t(site.types.get(section.type)?.title ?? section.type);
    return (
      <li>
        <a href={hrefOf(outline, section)}>
          <Numbered number={section.number} title={title} />
        </a>
        {chapter && (
          <small>
            <Numbered {...chapter} />
          </small>
        )}
      </li>
    );
  };
  return (
    <>
      <h2>
        {t('{count, plural, =0 {No results} one {# result} other {# results}} for “{wish}”', {
          count: found.length,
          wish,
        })}
      </h2>
      {found.length > 0 && <ol class="book-results">{found.map(renderHit)}</ol>}
    </>
  );
}
