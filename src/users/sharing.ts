import { type ItemRef, locateWith } from '../content/locate.ts';
import { delegableRoles } from '../content/share.ts';
import { own } from '../kernel/json.ts';
import { foldText } from '../kernel/text.ts';
import { DELEGATE_ROLES } from '../security/permissions.ts';
import { AUTHENTICATED_USERS } from '../site/actor.ts';
import type { Scope } from '../site/scope.ts';
import type { FullItem } from '../store/item.ts';
import { type PrincipalKind, searchPrincipals } from '../store/principals.ts';
import { type Group, isUser, loadPrincipals, type User, withGroups } from './principal.ts';

/** True where the role is granted on the item itself. Only true and false can be changed there. */
export type Holding = boolean | 'acquired' | 'global';

export interface SharingEntry {
  readonly id: string;
  readonly kind: PrincipalKind;
  readonly title: string;
  /** Null for a group. */
  readonly login: string | null;
  readonly roles: Readonly<Record<string, Holding>>;
  /** Listed only because it matches the search. */
  readonly isCandidate: boolean;
}

export interface Sharing {
  /** The roles that the actor may delegate here. Entries tell of no others. */
  readonly roles: readonly { readonly id: string; readonly title: string }[];
  /** Groups, then users, each by title. */
  readonly entries: readonly SharingEntry[];
  readonly inherit: boolean;
}

/** Users, and as many groups, that one search adds. */
export const SHARING_MATCHES = 200;

/** Who holds which local roles at an item, and whom `search` finds to share it with. `including` lists some anyway. */
export async function readSharing(
  scope: Scope,
  input: { readonly item: ItemRef; readonly search?: string; readonly including?: readonly string[] },
): Promise<Sharing> {
  const { item } = await locateWith(scope, DELEGATE_ROLES, input.item);
  const roles = delegableRoles(scope, item)
    .map(({ id, sharing }) => ({ id, title: sharing?.title ?? id }))
    .sort((a, b) => compare(a.id, b.id));
  const roleIds = roles.map((role) => role.id);

  const granted = Object.entries(item.access.localRoles)
    .filter(([, held]) => held.some((role) => roleIds.includes(role)))
    .map(([id]) => id);
  const holders = new Set([AUTHENTICATED_USERS, ...granted, ...(input.including ?? [])]);
  const known = new Map((await loadPrincipals(scope, [...holders])).map((each) => [each.id, each]));
  const candidates = (await matching(scope, input.search?.trim())).filter(({ id }) => !holders.has(id));

  const entryFor = (id: string, principal: User | Group | undefined): SharingEntry => ({
    ...describe(id, principal),
    roles: Object.fromEntries(roleIds.map((role) => [role, holdingOf(item, id, principal, role)])),
    isCandidate: !holders.has(id),
  });
  const entries = [
    ...[...holders].map((id) => entryFor(id, known.get(id))),
    ...candidates.map((principal) => entryFor(principal.id, principal)),
  ].sort((a, b) => compare(a.kind, b.kind) || compare(foldText(a.title), foldText(b.title)));
  return { roles, entries, inherit: !item.rules.blockInheritance };
}

async function matching(scope: Scope, text: string | undefined): Promise<(User | Group)[]> {
  if (!text) return [];
  const filter = { text, limit: SHARING_MATCHES };
  const groups = await searchPrincipals(scope.db, scope.site.id, 'group', filter);
  const users = await searchPrincipals(scope.db, scope.site.id, 'user', filter);
  return withGroups(scope, [...groups, ...users]);
}

/** An import can leave a grant to an id that nobody has. It is shown as a user, so that it can be revoked. */
function describe(
  id: string,
  principal: User | Group | undefined,
): Pick<SharingEntry, 'id' | 'kind' | 'title' | 'login'> {
  if (!principal) return { id, kind: 'user', title: id, login: id };
  const title = id === AUTHENTICATED_USERS ? 'Logged-in users' : principal.title;
  return { id, kind: principal.kind, title, login: isUser(principal) ? principal.login : null };
}

function holdingOf(item: FullItem, id: string, principal: User | Group | undefined, role: string): Holding {
  if (principal?.allRoles.includes(role)) return 'global';
  if (own(item.rules.localRoles, id)?.includes(role)) return true;
  return own(item.access.localRoles, id)?.includes(role) ? 'acquired' : false;
}

function compare(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}
