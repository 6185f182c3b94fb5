import { AUTHENTICATED_USERS } from '../site/actor.ts';
import type { Scope } from '../site/scope.ts';
import type { Values } from '../store/item.ts';
import { membershipsAbove } from '../store/memberships.ts';
import { type PrincipalKind, type PrincipalRow, readPrincipals } from '../store/principals.ts';

/** A user or a group. They share one space of ids, since a local role names only an id. */
export interface Principal {
  readonly id: string;
  readonly kind: PrincipalKind;
  /** A user's full name or a group's title, or else the login name or id. */
  readonly title: string;
  readonly properties: Values;
  /** The site-wide roles given to this principal itself. */
  readonly roles: readonly string[];
  /** The groups that it is directly in. */
  readonly groups: readonly string[];
  /** Its own roles and those of all its groups. */
  readonly allRoles: readonly string[];
  /** Its groups at any depth. For a user that includes `AuthenticatedUsers`. */
  readonly allGroups: readonly { readonly id: string; readonly title: string }[];
}

export interface User extends Principal {
  readonly kind: 'user';
  readonly login: string;
}

export interface Group extends Principal {
  readonly kind: 'group';
}

type Reader = Pick<Scope, 'site' | 'db'>;

/** It has no members of its own, and is stored only once it is given a role or a property. */
export const EVERYONE: PrincipalRow = {
  id: AUTHENTICATED_USERS,
  kind: 'group',
  login: null,
  roles: [],
  properties: {
    title: 'Authenticated Users (Virtual Group)',
    description: 'Automatic Group Provider',
    email: '',
  },
};

/** Checks no permission. Ids that name nobody are left out. */
export async function loadPrincipals(reader: Reader, ids: readonly string[]): Promise<(User | Group)[]> {
  return withGroups(reader, await readRows(reader, ids));
}

export async function loadUser(reader: Reader, id: string): Promise<User | undefined> {
  return (await loadPrincipals(reader, [id])).find(isUser);
}

export async function loadGroup(reader: Reader, id: string): Promise<Group | undefined> {
  return (await loadPrincipals(reader, [id])).find(isGroup);
}

/** Adds what the rows get from their groups, in two statements however many there are. */
export async function withGroups(reader: Reader, rows: readonly PrincipalRow[]): Promise<(User | Group)[]> {
  if (rows.length === 0) return [];
  const ids = rows.map((row) => row.id);
  const parents = new Map<string, string[]>();
  const groupIds = new Set([AUTHENTICATED_USERS]);
  for (const { groupId, memberId } of await membershipsAbove(reader.db, reader.site.id, ids)) {
    parents.set(memberId, [...(parents.get(memberId) ?? []), groupId]);
    groupIds.add(groupId);
  }
  const groups = new Map((await readRows(reader, [...groupIds])).map((row) => [row.id, row]));

  return rows.map((row) => {
    const direct = parents.get(row.id) ?? [];
    const reached = new Set(row.kind === 'user' ? [AUTHENTICATED_USERS, ...direct] : direct);
    // A set's iterator also visits what is added on the way.
    for (const id of reached) for (const parent of parents.get(id) ?? []) reached.add(parent);
    const above = [...reached].flatMap((id) => groups.get(id) ?? []);
    return assemble(row, direct, above);
  });
}

export function isUser(principal: Principal): principal is User {
  return principal.kind === 'user';
}

export function isGroup(principal: Principal): principal is Group {
  return principal.kind === 'group';
}

async function readRows({ db, site }: Reader, ids: readonly string[]): Promise<PrincipalRow[]> {
  const rows = await readPrincipals(db, site.id, ids);
  const isUnstored = ids.includes(EVERYONE.id) && !rows.some((row) => row.id === EVERYONE.id);
  return isUnstored ? [...rows, EVERYONE] : rows;
}

function assemble(
  row: PrincipalRow,
  groups: readonly string[],
  above: readonly PrincipalRow[],
): User | Group {
  const { id, login, roles, properties } = row;
  const common = {
    id,
    title: titleOf(row),
    properties,
    roles,
    groups,
    allRoles: [...new Set([row, ...above].flatMap((each) => each.roles))],
    allGroups: above.map((group) => ({ id: group.id, title: titleOf(group) })),
  };
  return row.kind === 'user' ? { ...common, kind: 'user', login: login ?? id } : { ...common, kind: 'group' };
}

function titleOf({ id, kind, login, properties }: PrincipalRow): string {
  return String((kind === 'user' ? properties.fullname : properties.title) || (login ?? id));
}
