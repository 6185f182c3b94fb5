import { type Content, layout, type Markup, type PageCall } from '../../../index.ts';
import { Book, Library } from '../definitions.ts';
import { listed, outlineAround, type Section } from '../outline.ts';
import { contentsBelow, MOST_ITEMS, Numbered } from '../parts.tsx';
import { NO_WORKING_COPIES } from '../working-copies.ts';
import { Contents } from './contents.tsx';
import { anchorOf } from './links.ts';
import { AddLinks, Tools } from './tools.tsx';

export const bookLayout = layout({
  name: 'book_view',
  for: Book.id,
  async render(call) {
    const { site, context, show, t } = call;
    const outline = await outlineAround(site, context);
    const { sections } = outline;
    const [first] = sections;
    const contents = site.userId === null ? new Map() : await contentsBelow(site, context.path, 1);
    // Those who write need a way to a hidden chapter.
    const isShown = (section: Section): boolean =>
      section.number !== null || site.can('Modify portal content', context);

    const renderChapter = (section: Section): Markup => (
      <li id={anchorOf(section)}>
        {isShown(section) && (
          <div class="book-line">
            <a href={section.url}>
              <Numbered {...section} />
            </a>
            {section.number === null && <small>{t('Hidden from the table of contents')}</small>}
            <Tools {...{ call, section, contents }} siblings={sections} />
          </div>
        )}
        <Contents outline={outline} sections={section.children} />
      </li>
    );

    return (
      <>
        <div class="book-cover">
          <div>
            {await show.heading()}
            {first && (
              <a class="button" href={first.url}>
                {t('Start reading')}
              </a>
            )}
          </div>
          {await show.image('header_image', { width: 480 })}
        </div>
        <div class="book-overview">
          <h2>{t('Table of Contents')}</h2>
          {first ? (
            <ol>
              {sections.filter((each) => isShown(each) || listed([each]).length > 0).map(renderChapter)}
            </ol>
          ) : (
            <p class="discreet">{t('This book has no chapters yet.')}</p>
          )}
          <AddLinks call={call} container={context} />
        </div>
      </>
    );
  },
});

export const libraryLayout = layout({
  name: 'library_view',
  for: Library.id,
  async render(call) {
    const { site, context, show, t } = call;
    const { items } = await site.content.search(
      { path: { query: context.path, depth: 1 }, sort_on: 'getObjPositionInParent', ...NO_WORKING_COPIES },
      { size: MOST_ITEMS },
    );
    const cards: Markup[] = [];
    for (const book of items) cards.push(await renderCard(call, book));
    return (
      <>
        {await show.heading()}
        {cards.length > 0 ? (
          <ul class="book-shelf">{cards}</ul>
        ) : (
          <p class="discreet">{t('There are no books here that you may read.')}</p>
        )}
        <AddLinks call={call} container={context} />
      </>
    );
  },
});

async function renderCard({ show }: PageCall, book: Content): Promise<Markup> {
  return (
    <li>
      {await show.image('header_image', { item: book, width: 380 })}
      <h2>
        <a href={book.url}>{book.title}</a>
      </h2>
      {book.description && <p>{book.description}</p>}
    </li>
  );
}
