import type { VNode } from 'preact';
import { findItems } from '../../catalog/search.ts';
import { isObject, toList } from '../../kernel/json.ts';
import { homeOf } from '../../navigation/home.ts';
import { pageUrlOf } from '../../navigation/page-url.ts';
import { navigationTitleOf } from '../../navigation/titles.ts';
import { menuFilter, showsInMenus } from '../../navigation/tree.ts';
import { urlOf } from '../../site/address.ts';
import type { Scope } from '../../site/scope.ts';
import type { Item } from '../../store/item.ts';
import { type Page, textOf } from '../page.ts';

const MOST_LINKS = 48;

/** The links below an item's text: to the items inside it, and to those that its editors relate to it. */
export async function renderSeeAlso(page: Page): Promise<VNode> {
  const { scope, values, targets } = page;
  const related = toList(values.relatedItems).flatMap((uid) => targets.item(textOf(uid)) ?? []);
  const children = await unlistedChildren(page);
  const all = children.length > MOST_LINKS && (
    <a href={`${urlOf(scope.address, page.context.item.path)}/listing_view`}>{page.t('More')}</a>
  );
  return (
    <>
      <LinkList
        scope={scope}
        id="section-navigation"
        title={page.t('In this section')}
        items={children.slice(0, MOST_LINKS)}
        more={all}
      />
      <LinkList scope={scope} id="section-related" title={page.t('Related')} items={related} />
    </>
  );
}

/** The main menu shows the children of home, and a page with a listing has chosen what to show. */
async function unlistedChildren({ scope, context }: Page): Promise<Item[]> {
  const { item } = context;
  const { block_types: blockTypes } = item.summary;
  const hasListing = isObject(blockTypes) && 'listing' in blockTypes;
  if (!item.hasChildren || hasListing || item === homeOf(scope, context)) return [];
  const filter = menuFilter(scope.site);
  const query = { ...filter, path: { query: item.path, depth: 1 } };
  const found = filter ? await findItems(scope, query, { size: MOST_LINKS + 1 }) : [];
  return found.filter((child) => showsInMenus(child, context));
}

interface LinkListProps {
  readonly scope: Scope;
  readonly id: string;
  readonly title: string;
  readonly items: readonly Item[];
  readonly more?: VNode | false;
}

function LinkList({ scope, id, title, items, more }: LinkListProps): VNode | null {
  if (items.length === 0) return null;
  return (
    <nav id={id} class="see-also" aria-label={title}>
      <h2>{title}</h2>
      <ul>
        {items.map((item) => (
          <li key={item.uid}>
            <a href={pageUrlOf(scope, item)}>{navigationTitleOf(item)}</a>
          </li>
        ))}
        {more && <li>{more}</li>}
      </ul>
    </nav>
  );
}
