import { imagesOf } from '../catalog/summary.ts';
import { idFromText } from '../content/ids.ts';
import { findReferenced } from '../content/locate.ts';
import type { Request } from '../http/request.ts';
import type { Call } from '../http/route.ts';
import { PleachError } from '../kernel/errors.ts';
import { parseFlag, parseWholeNumber } from '../kernel/input.ts';
import type { JsonObject } from '../kernel/json.ts';
import { homeOf } from '../navigation/home.ts';
import { pageUrlOf } from '../navigation/page-url.ts';
import { sectionRoot, sectionTree } from '../navigation/section-tree.ts';
import { navigationTitleOf } from '../navigation/titles.ts';
import type { NavigationNode } from '../navigation/tree.ts';
import { typeOf } from '../schema/content-type.ts';
import { can } from '../security/check.ts';
import { VIEW } from '../security/permissions.ts';
import { urlOf } from '../site/address.ts';
import type { Expander } from './expansion.ts';

/** The menu of the section that the reader is in. */
export const contextNavigationExpander: Expander = { name: 'contextnavigation', permission: VIEW, expand };

const PREFIX = 'expand.contextnavigation.';
const ALL_LEVELS = 999;

interface Parameters {
  readonly name: string;
  readonly rootPath: string;
  readonly includeTop: boolean;
  readonly currentFolderOnly: boolean;
  readonly topLevel: number;
  readonly levels: number;
  readonly thumbScale: string | undefined;
}

async function expand(call: Call): Promise<JsonObject> {
  const { scope, context, request } = call;
  const parameters = readParameters(request);
  const { name, rootPath, includeTop, levels } = parameters;

  const home = homeOf(scope, context);
  const base = rootPath ? await findReferenced(scope, rootPath) : home;
  const root = base && sectionRoot(scope, context, { ...parameters, base });
  const nodes = root ? await sectionTree(scope, context, root, levels) : [];
  if (root && includeTop && can(scope, VIEW, root))
    nodes.unshift({ item: root, isOnPath: true, children: [] });

  const rootUrl = root ? urlOf(scope.address, root.path) : null;
  return {
    '@id': `${urlOf(scope.address, context.item.path)}/@contextnavigation`,
    available: nodes.length > 0,
    has_custom_name: name !== '',
    items: nodes.map((node) => serializeNode(call, parameters, node)),
    title: name || 'Navigation',
    url: rootPath ? rootUrl : `${urlOf(scope.address, home.path)}/sitemap`,
  };
}

function readParameters({ query }: Request): Parameters {
  const text = (name: string): string => query.get(PREFIX + name) ?? '';
  const level = (name: string, initial: number): number =>
    parseWholeNumber(text(name) || initial, PREFIX + name);
  const flag = (name: string): boolean => {
    const value = parseFlag(text(name));
    if (value !== undefined) return value;
    throw new PleachError('BadRequest', `'${PREFIX}${name}' must be true or false, not '${text(name)}'.`);
  };
  return {
    name: text('name'),
    rootPath: text('root_path'),
    includeTop: flag('includeTop'),
    currentFolderOnly: flag('currentFolderOnly'),
    topLevel: level('topLevel', 1),
    levels: Math.min(level('bottomLevel', 0) || ALL_LEVELS, ALL_LEVELS),
    thumbScale: flag('no_thumbs') ? undefined : text('thumb_scale') || 'icon',
  };
}

function serializeNode(call: Call, parameters: Parameters, node: NavigationNode): JsonObject {
  const { scope, context } = call;
  const { item, isOnPath, children } = node;
  const { thumbScale } = parameters;
  const url = urlOf(scope.address, item.path);
  const image = ['preview_image', 'image'].find((field) => field in imagesOf(item));
  const isCurrent = item.id === context.item.id;
  return {
    '@id': url,
    description: item.summary.description,
    href: pageUrlOf(scope, item),
    icon: '',
    is_current: isCurrent,
    is_folderish: typeOf(scope.site.registry, item).container,
    is_in_path: isOnPath && !isCurrent,
    items: children.map((child) => serializeNode(call, parameters, child)),
    normalized_id: idFromText(item.name),
    review_state: item.state ?? '',
    thumb: image && thumbScale ? `${url}/@@images/${image}/${encodeURIComponent(thumbScale)}` : '',
    title: navigationTitleOf(item),
    type: idFromText(item.type),
  };
}
