import { tryLocate } from '../content/locate.ts';
import type { Call } from '../http/route.ts';
import { parseWholeNumber } from '../kernel/input.ts';
import type { JsonObject } from '../kernel/json.ts';
import { actionsFor } from '../navigation/actions.ts';
import { breadcrumbsOf } from '../navigation/breadcrumbs.ts';
import { homeOf } from '../navigation/home.ts';
import { isUpload } from '../navigation/page-url.ts';
import { navigationTitleOf } from '../navigation/titles.ts';
import { mainMenu, type NavigationNode } from '../navigation/tree.ts';
import { can } from '../security/check.ts';
import { VIEW } from '../security/permissions.ts';
import { urlOf } from '../site/address.ts';
import type { Scope } from '../site/scope.ts';
import type { Expander } from './expansion.ts';
import { serializeContent } from './serialize-content.ts';

const DEPTH = 'expand.navigation.depth';

/** Volto expands all of these on every page view. */
export const navigationExpanders: readonly Expander[] = [
  { name: 'actions', permission: VIEW, expand: actions },
  { name: 'breadcrumbs', permission: VIEW, expand: breadcrumbs },
  { name: 'navigation', permission: VIEW, expand: navigation },
  { name: 'navroot', permission: VIEW, expand: navroot },
];

function actions({ scope, context, request }: Call): JsonObject {
  const categories = request.list('categories');
  const offered = actionsFor(scope, context, categories.length > 0 ? categories : undefined);
  // These lead to screens of Pleach's own, which Plone's clients don't expect.
  offered.delete('manage');
  return Object.fromEntries(offered);
}

function breadcrumbs({ scope, context }: Call): JsonObject {
  const { address } = scope;
  return {
    '@id': `${urlOf(address, context.item.path)}/@breadcrumbs`,
    items: breadcrumbsOf(scope, context).map((item) => ({
      '@id': urlOf(address, item.path),
      title: navigationTitleOf(item),
    })),
    root: urlOf(address, homeOf(scope, context).path),
  };
}

async function navigation({ scope, context, request }: Call): Promise<JsonObject> {
  const depth = parseWholeNumber(request.query.get(DEPTH) ?? 1, DEPTH);
  const { tabs, nodes } = await mainMenu(scope, context, Math.max(depth, 1));
  return {
    '@id': `${urlOf(scope.address, context.item.path)}/@navigation`,
    items: [
      ...tabs.map(({ url, title }) => ({
        '@id': url,
        description: '',
        items: [],
        review_state: null,
        title,
      })),
      ...nodes.map((node) => serializeNode(scope, node)),
    ],
  };
}

/** Plone gives `use_view_action_in_listings` only below the top level. */
function serializeNode(scope: Scope, { item, children }: NavigationNode): JsonObject {
  return {
    '@id': urlOf(scope.address, item.path),
    description: item.summary.description,
    items: children.map((child) => ({
      ...serializeNode(scope, child),
      use_view_action_in_listings: isUpload(scope, child.item),
    })),
    review_state: item.state,
    title: navigationTitleOf(item),
  };
}

/** Of a root that is closed to the actor, only what the context's own URL tells. */
async function navroot(call: Call): Promise<JsonObject> {
  const { scope, context } = call;
  const home = homeOf(scope, context);
  const id = `${urlOf(scope.address, context.item.path)}/@navroot`;

  const root = home === context.item ? context : await tryLocate(scope, home);
  if (!root || !can(scope, VIEW, root.item)) {
    return { '@id': id, navroot: { '@id': urlOf(scope.address, home.path) } };
  }
  const { '@components': _links, ...json } = await serializeContent(
    { ...call, context: root },
    { nested: true },
  );
  return { '@id': id, navroot: json };
}
