import { extensionPoint, type Overriding, type Registry } from '../kernel/registry.ts';

/** One row of the site's role map. */
export interface PermissionDefinition extends Overriding {
  readonly name: string;
  /** Who holds it, wherever a workflow or an item says nothing else. */
  readonly roles: readonly string[];
}

export interface RoleDefinition extends Overriding {
  readonly id: string;
  /** Offers the role on the sharing page, under this title, to those who hold this permission. */
  readonly sharing?: { readonly title: string; readonly permission: string };
}

export const permissionPoint = extensionPoint<PermissionDefinition>('permission', (each) => each.name);
export const rolePoint = extensionPoint<RoleDefinition>('role', (role) => role.id);

/** Held by everyone, everywhere. For routes that do their own checks, or need none. */
export const PUBLIC = 'Public';
export const VIEW = 'View';
export const ACCESS_CONTENTS = 'Access contents information';
export const MODIFY = 'Modify portal content';
export const ADD_CONTENT = 'Add portal content';
export const DELETE = 'Delete objects';
export const COPY_OR_MOVE = 'Copy or Move';
export const MANAGE_PORTAL = 'Manage portal';
export const DELEGATE_ROLES = 'Sharing page: Delegate roles';

/** A permission that nothing defines is held by no one. */
export function siteRolesFor(registry: Registry, permission: string): readonly string[] {
  return permission === PUBLIC ? ['Anonymous'] : (registry.get(permissionPoint, permission)?.roles ?? []);
}
