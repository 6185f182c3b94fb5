/** Who does something. */
export interface Actor {
  /** Null for a visitor who is not logged in, and for the system. */
  readonly id: string | null;
  /** Held everywhere on the site: the user's own, their groups', `Authenticated` and `Anonymous`. */
  readonly roles: readonly string[];
  /** The ids that local roles can be granted to: the user, all their groups, and `AuthenticatedUsers`. */
  readonly principals: readonly string[];
  readonly isSystem: boolean;
}

/** The group that every logged-in user is in. */
export const AUTHENTICATED_USERS = 'AuthenticatedUsers';

export const ANONYMOUS: Actor = { id: null, roles: ['Anonymous'], principals: [], isSystem: false };

/** Passes every permission check. */
export const SYSTEM: Actor = { id: null, roles: ['Anonymous', 'Manager'], principals: [], isSystem: true };

/** As in Zope, what `Anonymous` may do, everyone may. */
export function userActor(id: string, roles: Iterable<string>, groups: Iterable<string>): Actor {
  return {
    id,
    roles: [...new Set([...roles, 'Authenticated', 'Anonymous'])],
    principals: [...new Set([id, ...groups, AUTHENTICATED_USERS])],
    isSystem: false,
  };
}
