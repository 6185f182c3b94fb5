import type { VNode } from 'preact';
import { findReferenced } from '../../content/locate.ts';
import type { Call } from '../../http/route.ts';
import { isWithin } from '../../kernel/paths.ts';
import { homeOf } from '../../navigation/home.ts';
import { pageUrlOf } from '../../navigation/page-url.ts';
import { sectionRoot, sectionTree } from '../../navigation/section-tree.ts';
import { navigationTitleOf } from '../../navigation/titles.ts';
import type { NavigationNode } from '../../navigation/tree.ts';
import { navigationPortlet } from '../../portlets/stock-types.ts';
import { can } from '../../security/check.ts';
import { VIEW } from '../../security/permissions.ts';
import { PortletBox } from './box.tsx';
import { type PortletRenderer, rendererOf } from './renderer.ts';

export const navigationRenderer: PortletRenderer = rendererOf(navigationPortlet, async (call) => {
  const { scope, context, settings, t } = call;
  const base = settings.root_uid ? await findReferenced(scope, settings.root_uid) : homeOf(scope, context);
  const options = {
    topLevel: settings.topLevel ?? 0,
    currentFolderOnly: settings.currentFolderOnly === true,
  };
  const root = base && sectionRoot(scope, context, { base, ...options });
  if (!root) return null;

  // The tree opens as far as the context's own children.
  const open = isWithin(context.item.path, root.path) ? context.item.depth - root.depth + 1 : 1;
  const nodes = await sectionTree(scope, context, root, Math.min(open, settings.bottomLevel || open));
  if (nodes.length === 0) return null;

  const isOpen = can(scope, VIEW, root);
  const hasTop = isOpen && settings.includeTop === true;
  const title = settings.name || (isOpen && !hasTop ? navigationTitleOf(root) : t('Navigation'));
  return (
    <PortletBox kind="portletNavigationTree" header={title}>
      <nav aria-label={t('Pages in “{title}”', { title })}>
        <Tree
          call={call}
          level={0}
          nodes={hasTop ? [{ item: root, isOnPath: false, children: [] }, ...nodes] : nodes}
        />
      </nav>
    </PortletBox>
  );
});

interface TreeProps {
  readonly call: Call;
  readonly nodes: readonly NavigationNode[];
  readonly level: number;
}

function Tree({ call, nodes, level }: TreeProps): VNode {
  const { item: here } = call.context;
  const currentId = here.isDefaultPage ? here.parentId : here.id;
  return (
    <ul class={`navTree navTreeLevel${level}`}>
      {nodes.map(({ item, isOnPath, children }) => (
        <li key={item.id} class={isOnPath ? 'navTreeItem navTreeItemInPath' : 'navTreeItem'}>
          <a
            href={pageUrlOf(call.scope, item)}
            class={item.id === currentId ? 'navTreeCurrentItem' : undefined}
            aria-current={item.id === currentId ? 'page' : undefined}
          >
            {navigationTitleOf(item)}
          </a>
          {children.length > 0 && <Tree call={call} nodes={children} level={level + 1} />}
        </li>
      ))}
    </ul>
  );
}
