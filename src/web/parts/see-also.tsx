import type { VNode } from 'preact';
import { isObject, toList } from '../../kernel/json.ts';
import { homeOf } from '../../navigation/home.ts';
import { pageUrlOf } from '../../navigation/page-url.ts';
import { navigationTitleOf } from '../../navigation/titles.ts';
import { navigationTree } from '../../navigation/tree.ts';
import type { Scope } from '../../site/scope.ts';
import type { Item } from '../../store/item.ts';
import { type Page, textOf } from '../page.ts';

/** The links below an item's text: to the items inside it, and to those that its editors relate to it. */
export async function renderSeeAlso(page: Page): Promise<VNode> {
  const { scope, values, targets } = page;
  const related = toList(values.relatedItems).flatMap((uid) => targets.item(textOf(uid)) ?? []);
  return (
    <>
      <LinkList
        scope={scope}
        id="section-navigation"
        title={page.t('In this section')}
        items={await unlistedChildren(page)}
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
  return (await navigationTree(scope, context, { below: item, depth: 1 })).map((node) => node.item);
}

interface LinkListProps {
  readonly scope: Scope;
  readonly id: string;
  readonly title: string;
  readonly items: readonly Item[];
}

function LinkList({ scope, id, title, items }: LinkListProps): VNode | null {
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
      </ul>
    </nav>
  );
}
