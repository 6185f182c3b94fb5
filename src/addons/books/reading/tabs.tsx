import { type Content, type Site, viewlet } from '../../../index.ts';
import { BookPage } from '../definitions.ts';
import { bookOf } from '../outline.ts';
import { isPreview } from './links.ts';

const CONTENTS_VIEWS = ['book_view', 'chapter_view'];
const READING_VIEWS = [...CONTENTS_VIEWS, 'book-search', 'ask', 'pdf_view'];

export const tabsViewlet = viewlet({
  name: 'pleach.books.tabs',
  manager: 'plone.abovecontent',
  for: BookPage,
  after: '*',
  async render({ site, context, request, view, t }) {
    const book = READING_VIEWS.includes(view) && !isPreview(request) && (await bookOf(site, context));
    if (!book) return null;
    const tabs = [
      { href: book.url, label: t('Table of Contents'), views: CONTENTS_VIEWS },
      { href: `${book.url}/@@book-search`, label: t('Keyword Search'), views: ['book-search'] },
      ...(canAsk(site, book) ? [{ href: `${book.url}/@@ask`, label: t('AI Ask'), views: ['ask'] }] : []),
      { href: `${book.url}/@@pdf_view`, label: 'PDF', views: ['pdf_view'] },
    ];
    return (
      <nav class="book-tabs" aria-label={t('Book')}>
        {tabs.map(({ href, label, views }) => (
          <a href={href} aria-current={views.includes(view) ? 'true' : undefined}>
            {label}
          </a>
        ))}
      </nav>
    );
  },
});

function canAsk(site: Site, book: Content): boolean {
  const isOffered = process.env.RAG_ENABLED?.toLowerCase() === 'true' && site.isInstalled('pleach.answers');
  return isOffered && book.values.rag_enabled === true;
}
