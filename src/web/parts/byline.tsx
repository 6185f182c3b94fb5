import type { VNode } from 'preact';
import { toList } from '../../kernel/json.ts';
import { readSetting } from '../../site/settings.ts';
import { loadPrincipals } from '../../users/principal.ts';
import { authorsArePublic } from '../../users/settings.ts';
import { type Page, textOf } from '../page.ts';
import { formatWhen, When } from './dates.tsx';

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
  const authors = mayShowAuthors(page) ? await authorNames(page) : [];
  return (
    <p class="documentByLine">
      {isNews(page) ? (
        <When call={page} start={effective ?? created} />
      ) : (
        <span class="documentModified">
          {t('Last changed on {date}', { date: formatWhen({ call: page, start: modified }) })}
        </span>
      )}{' '}
      {authors.length > 0 && (
        <span class="documentAuthor">
          {t('By {names}', { names: new Intl.ListFormat(t.locale).format(authors) })}
        </span>
      )}
    </p>
  );
}

async function authorNames({ scope, values }: Page): Promise<string[]> {
  const ids = toList(values.creators).map(textOf).filter(Boolean);
  const known = await loadPrincipals(scope, ids);
  return ids.map((id) => textOf(known.find((each) => each.id === id)?.properties.fullname) || id);
}
