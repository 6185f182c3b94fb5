import { LRUCache } from 'lru-cache';
import type { VNode } from 'preact';
import type { Call } from '../../http/route.ts';
import { isWithin } from '../../kernel/paths.ts';
import { actionsFor } from '../../navigation/actions.ts';
import { homeOf } from '../../navigation/home.ts';
import { pageUrlOf } from '../../navigation/page-url.ts';
import { generateTabs } from '../../navigation/settings.ts';
import { navigationTitleOf } from '../../navigation/titles.ts';
import { showsInMenus } from '../../navigation/tree.ts';
import { PUBLIC } from '../../security/permissions.ts';
import { urlOf } from '../../site/address.ts';
import { readSetting } from '../../site/settings.ts';
import type { Item } from '../../store/item.ts';
import { toHtml } from '../contained.tsx';
import { Markup } from '../parts/markup.tsx';
import type { Viewlet } from '../viewlets.ts';
import { type MenuTree, MOST_CHILDREN, MOST_TABS, menuTree } from './menu-tree.ts';

const MOST_REMEMBERED = 500;
const writtenMenus = new WeakMap<MenuTree, LRUCache<string, string>>();

export const mainMenuViewlet: Viewlet = {
  name: 'plone.global_sections',
  manager: 'plone.portaltop',
  permission: PUBLIC,
  render: renderMenu,
};

/** Menus open as `<details>`, so they need no script. The first opens the list beside it, on a phone. */
async function renderMenu(call: Call): Promise<VNode> {
  const { scope, context, request, t } = call;
  const home = homeOf(scope, context);
  const tabs = actionsFor(scope, context, ['portal_tabs']).get('portal_tabs') ?? [];
  const tree: MenuTree = readSetting(scope.site, generateTabs) ? await menuTree(scope, home) : new Map();
  const sections = tree.get(home.id) ?? [];

  const fixed = tabs.map(({ id, title, url }) => (
    <li key={id}>
      <a href={url} aria-current={url === request.url ? 'true' : undefined}>
        {t(title)}
      </a>
    </li>
  ));
  const more = sections.length > MOST_TABS && (
    <li>
      <a href={`${urlOf(scope.address, home.path)}/listing_view`}>{t('More')}</a>
    </li>
  );
  let entries = toHtml(fixed);
  for (const section of shownOf(call, sections, MOST_TABS)) entries += writeSection(call, tree, section);

  return (
    <nav id="portal-mainnavigation" aria-label={t('Main menu')}>
      <details id="portal-menu-toggle">
        <summary>{t('Menu')}</summary>
      </details>
      <Markup as="ul" id="portal-globalnav" html={entries + toHtml(more)} />
    </nav>
  );
}

/** A section differs between pages only in which entries lie on the reader's path, and is most of the frame's work. */
function writeSection(call: Call, tree: MenuTree, section: Item): string {
  const { scope, context, t } = call;
  const written = writtenMenus.get(tree) ?? new LRUCache({ max: MOST_REMEMBERED });
  const isListed = ({ id, parentId }: Item): boolean =>
    parentId !== null && Boolean(tree.get(parentId)?.some((entry) => entry.id === id));
  const here = isWithin(context.item.path, section.path)
    ? [...context.ancestors, context.item].findLast(isListed)
    : undefined;

  const key = `${section.id} ${here?.id} ${t.language} ${scope.address.url} ${scope.address.root}`;
  let html = written.get(key);
  if (html === undefined) {
    // Joined text is a tree of its pieces, which each page would walk again. The copy is flat.
    html = Buffer.from(toHtml(renderSection(call, tree, section))).toString();
    writtenMenus.set(tree, written.set(key, html));
  }
  return html;
}

function renderSection(call: Call, tree: MenuTree, item: Item): VNode {
  const below = renderChildren(call, tree, item);
  return (
    <li>
      {renderLink(call, item)}
      {below && (
        <details class="dropdown" name="portal-dropdown">
          <summary aria-label={call.t('Pages in “{title}”', { title: navigationTitleOf(item) })} />
          {below}
        </details>
      )}
    </li>
  );
}

function renderChildren(call: Call, tree: MenuTree, parent: Item): VNode | undefined {
  const all = tree.get(parent.id) ?? [];
  const shown = shownOf(call, all, MOST_CHILDREN);
  if (shown.length === 0) return undefined;
  return (
    <ul>
      {shown.map((item) => (
        <li key={item.uid}>
          {renderLink(call, item)}
          {renderChildren(call, tree, item)}
        </li>
      ))}
      {all.length > MOST_CHILDREN && (
        <li class="more">
          <a href={pageUrlOf(call.scope, parent)}>
            {call.t('All in “{title}”', { title: navigationTitleOf(parent) })}
          </a>
        </li>
      )}
    </ul>
  );
}

function renderLink({ scope, context }: Call, item: Item): VNode {
  return (
    <a
      href={pageUrlOf(scope, item)}
      aria-current={isWithin(context.item.path, item.path) ? 'true' : undefined}
    >
      {navigationTitleOf(item)}
    </a>
  );
}

function shownOf({ context }: Call, items: readonly Item[], most: number): Item[] {
  return items.slice(0, most).filter((item) => showsInMenus(item, context));
}
