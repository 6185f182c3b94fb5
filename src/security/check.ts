import { PleachError } from '../kernel/errors.ts';
import { own } from '../kernel/json.ts';
import type { Field } from '../schema/field.ts';
import type { Actor } from '../site/actor.ts';
import type { Scope } from '../site/scope.ts';
import type { AccessList } from '../store/item.ts';
import { siteRolesFor } from './permissions.ts';

/** An item, or anything else that has an access list. */
export interface Guarded {
  readonly access: AccessList;
}

type Asker = Pick<Scope, 'site' | 'actor'>;

/** Needs no statement, since an item carries all the rights that it inherits. */
export function can({ site, actor }: Asker, permission: string, { access }: Guarded): boolean {
  if (actor.isSystem) return true;
  const setting = own(access.permissions, permission);
  if (setting && holdsAny(actor, access, setting.roles)) return true;
  return (setting?.acquire ?? true) && holdsAny(actor, access, siteRolesFor(site.registry, permission));
}

/** The message names neither title nor place, which the actor may have no right to know. */
export function demand(scope: Asker, permission: string, item: Guarded): void {
  if (!can(scope, permission, item)) throw notAllowed(permission);
}

export function notAllowed(permission: string): PleachError {
  return new MissingPermission(permission);
}

export class MissingPermission extends PleachError {
  readonly permission: string;

  constructor(permission: string) {
    super('Unauthorized', `You are not authorized to do this. It needs the permission '${permission}'.`);
    this.permission = permission;
  }
}

/** The actor's site-wide and local roles at an item. */
export function rolesAt(actor: Actor, { access }: Guarded): string[] {
  return [
    ...new Set([...actor.roles, ...actor.principals.flatMap((id) => own(access.localRoles, id) ?? [])]),
  ];
}

export function canReadField(scope: Asker, field: Field, item: Guarded): boolean {
  return field.readPermission === undefined || can(scope, field.readPermission, item);
}

export function canWriteField(scope: Asker, field: Field, item: Guarded): boolean {
  return field.writePermission === undefined || can(scope, field.writePermission, item);
}

function holdsAny(actor: Actor, access: AccessList, roles: readonly string[]): boolean {
  if (roles.some((role) => actor.roles.includes(role))) return true;
  return actor.principals.some((id) => own(access.localRoles, id)?.some((role) => roles.includes(role)));
}
