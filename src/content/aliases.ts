import { audienceConditions, audienceOf } from '../catalog/audience.ts';
import { PleachError } from '../kernel/errors.ts';
import { segmentsOf } from '../kernel/paths.ts';
import { parseInstant } from '../kernel/time.ts';
import { demand } from '../security/check.ts';
import { pathOf } from '../site/address.ts';
import { type Scope, transact } from '../site/scope.ts';
import { readSetting, timeZone } from '../site/settings.ts';
import { type Alias, type AliasFilter, countAliases, deleteAlias, listAliases } from '../store/aliases.ts';
import type { Item } from '../store/item.ts';
import { unreachableIdFault } from './ids.ts';
import { findReferenced, locate } from './locate.ts';
import { addRedirect } from './redirects.ts';

export const MANAGE_ALIASES = 'Manage Context Aliases';

export interface AliasInput {
  /** A path or a URL of the site. */
  readonly path: string;
  /** A path, URL or UID. It counts only on the root: elsewhere, the item itself is the target. */
  readonly target?: string;
  /** Now unless given. */
  readonly created?: string;
  readonly manual?: boolean;
}

/** An item manages its own aliases, and the root those of the whole site. */
export function aliasPermission(context: Item): string {
  return context.parentId === null ? 'Manage Portal Aliases' : MANAGE_ALIASES;
}

export async function aliasesOf(
  scope: Scope,
  context: Item,
  wanted: AliasFilter,
  page?: { readonly start: number; readonly size: number },
): Promise<{ aliases: Alias[]; total: number }> {
  const { db, site } = scope;
  demand(scope, aliasPermission(context), context);
  const filter = { ...wanted, ...managedAt(scope, context) };
  return {
    aliases: await listAliases(db, site.id, filter, page),
    total: await countAliases(db, site.id, filter),
  };
}

/** An alias that is there already stays as it is, and one that leads to another item is refused. */
export function addAlias(outer: Scope, context: Item, input: AliasInput): Promise<void> {
  return managing(outer, context, async (scope, item) => {
    const path = aliasPath(scope, input.path);
    const to = item.parentId === null ? await targetOf(scope, input) : item;
    const created = input.created ? readDate(scope, input.created) : undefined;

    const [taken] = await listAliases(scope.db, scope.site.id, { path });
    if (!taken) return addRedirect(scope, { path, to, created, manual: input.manual });
    if (taken.target !== to.path)
      throw new PleachError('BadRequest', `${path} leads to another item. Remove that alias first.`);
  });
}

export function removeAlias(outer: Scope, context: Item, reference: string): Promise<void> {
  return managing(outer, context, async (scope, item) => {
    const path = sitePath(scope, reference);
    if ((await countAliases(scope.db, scope.site.id, { path, ...managedAt(scope, item) })) === 0) {
      throw new PleachError('BadRequest', `${item.path} has no alias ${path}.`);
    }
    await deleteAlias(scope.db, scope.site.id, path);
  });
}

export function readDate({ site }: Scope, text: string): number {
  const instant = parseInstant(text, readSetting(site, timeZone));
  if (instant !== undefined) return instant;
  throw new PleachError(
    'BadRequest',
    `'${text.slice(0, 80)}' is not a date. Write it as 2030-01-31 or 2030-01-31 09:00.`,
  );
}

function managing(
  outer: Scope,
  context: Item,
  work: (scope: Scope, item: Item) => Promise<void>,
): Promise<void> {
  return transact(outer, async (scope) => {
    const { item } = await locate(scope, context);
    demand(scope, aliasPermission(item), item);
    await work(scope, item);
  });
}

function managedAt(scope: Scope, context: Item): AliasFilter {
  return {
    itemId: context.parentId === null ? undefined : context.id,
    target: audienceConditions(audienceOf(scope, true)),
  };
}

function sitePath({ address }: Scope, reference: string): string {
  const path = pathOf(address, reference.trim());
  if (path !== undefined) return path;
  throw new PleachError(
    'BadRequest',
    `'${reference.slice(0, 200)}' is not a path of this site. Begin it with one slash, and write % as %25.`,
  );
}

function aliasPath(scope: Scope, reference: string): string {
  const path = sitePath(scope, reference);
  const fault = /[?#]/.test(reference)
    ? 'it has a query or a fragment'
    : segmentsOf(path).map(unreachableIdFault).find(Boolean);
  if (fault) throw new PleachError('BadRequest', `'${reference.slice(0, 200)}' can't be an alias: ${fault}.`);
  return path;
}

async function targetOf(scope: Scope, { path, target }: AliasInput): Promise<Item> {
  if (!target) throw new PleachError('BadRequest', `The alias ${path} names no item to lead to.`);
  const item = await findReferenced(scope, target.trim());
  if (!item) throw new PleachError('BadRequest', `This site has no item '${target.slice(0, 200)}'.`);
  return item;
}
