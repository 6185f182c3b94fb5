import { type Content, Reply, type Site, view } from '../../../index.ts';
import { Book } from '../definitions.ts';

const STYLESHEET = { for: Book.id, permission: 'View', cacheable: true } as const;

export const stylesheetViews = [
  view({
    ...STYLESHEET,
    name: 'custom-book.css',
    render({ site, context }) {
      const urls: Record<string, string> = { $portal_url: site.url, $book_url: context.url };
      const css = String(context.values.custom_css ?? '');
      return cssReply(css.replace(/\$(?:portal|book)_url\b/g, (name) => forUrlToken(urls[name] ?? '')));
    },
  }),
  view({
    ...STYLESHEET,
    name: 'book-variables.css',
    render({ site, context }) {
      const lines = Object.entries(variablesOf(site, context)).map(
        ([name, value]) => `  --book-${name}: ${value};\n`,
      );
      return cssReply(`:root {\n${lines.join('')}}\n`);
    },
  }),
];

/** The book's own, and else the site's. */
export function languageOf(site: Site, book: Content | undefined): string {
  return String(book?.values.language || site.translator().language);
}

export function longDate(site: Site, book: Content, date: Date): string {
  const { locale } = site.translator(languageOf(site, book));
  const timeZone = site.settings.get<string | null>('plone.portal_timezone') ?? 'UTC';
  return new Intl.DateTimeFormat(locale, { dateStyle: 'long', timeZone }).format(date);
}

function variablesOf(site: Site, book: Content): Record<string, string> {
  return {
    title: quoted(book.title),
    date: quoted(longDate(site, book, site.now())),
    created: quoted(longDate(site, book, book.created)),
    modified: quoted(longDate(site, book, book.modified)),
    'header-image': book.values.header_image ? `url(${forUrlToken(book.url)}/@@images/header_image)` : 'none',
  };
}

function quoted(text: string): string {
  return `"${text.replace(/["\\\p{Cc}]/gu, (sign) => `\\${sign.charCodeAt(0).toString(16)} `)}"`;
}

/** These would end a `url()` or a string. */
function forUrlToken(url: string): string {
  return url.replace(/['"()]/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`);
}

function cssReply(css: string): Reply {
  return new Reply(css, { headers: { 'content-type': 'text/css; charset=utf-8' } });
}
