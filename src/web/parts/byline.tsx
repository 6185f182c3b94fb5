import type { VNode } from 'preact';
import { toList } from '../../kernel/json.ts';
import { readSetting } from '../../site/settings.ts';
import { loadPrincipals } from '../../users/principal.ts';
import { authorsArePublic } from '../../users/settings.ts';
import { homeUrl } from '../home-url.ts';
import { type Page, textOf } from '../page.ts';
import { formatWhen, When } from './dates.tsx';

interface Author {
  readonly id: string;
  readonly name: string;
}

/** Marks the place of the names in the translated sentence. */
const NAMES = '\uFFFC';

export function isNews({ context }: Page): boolean {
  return context.item.type === 'News Item';
}

/** As in Plone, visitors learn who wrote an item only where the site says so. */
export function mayShowAuthors({ scope }: Page): boolean {
  return scope.actor.id !== null || readSetting(scope.site, authorsArePublic);
}

/** The authors, and the day on which news came out or anything else last changed. */
export async function renderByline(page: Page): Promise<VNode> {
  const { context, t } = page;
  const { effective, created, modified } = context.item;
  const authors = mayShowAuthors(page) ? await authorsOf(page) : [];
  return (
    <p class="documentByLine">
      {isNews(page) ? (
        <When call={page} start={effective ?? created} />
      ) : (
        <span class="documentModified">
          {t('Last changed on {date}', { date: formatWhen({ call: page, start: modified }) })}
        </span>
      )}{' '}
      {authors.length > 0 && renderAuthors(page, authors)}
    </p>
  );
}

/** An author's page lists the items that name them first, so only the first is sure to have one. */
function renderAuthors(page: Page, authors: readonly Author[]): VNode {
  const { t } = page;
  const [before, after] = t('By {names}', { names: NAMES }).split(NAMES);
  const parts = new Intl.ListFormat(t.locale).formatToParts(authors.map(({ name }) => name));
  const first = parts.find(({ type }) => type === 'element');
  const href = `${homeUrl(page)}/@@author/${encodeURIComponent(authors[0]?.id ?? '')}`;
  return (
    <span class="documentAuthor">
      {before}
      {parts.map((part) => (part === first ? <a href={href}>{part.value}</a> : part.value))}
      {after}
    </span>
  );
}

async function authorsOf({ scope, values }: Page): Promise<Author[]> {
  const ids = toList(values.creators).map(textOf).filter(Boolean);
  const known = await loadPrincipals(scope, ids);
  return ids.map((id) => ({
    id,
    name: textOf(known.find((each) => each.id === id)?.properties.fullname) || id,
  }));
}
