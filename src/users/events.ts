import { defineEvent, type EventType, emit } from '../site/events.ts';
import type { Scope } from '../site/scope.ts';
import { raiseVersion } from '../store/sites.ts';
import type { Group, User } from './principal.ts';

export const userCreated = defineEvent<{ user: User }>('user.created');
export const userUpdated = defineEvent<{ user: User; previous: User }>('user.updated');
export const userDeleted = defineEvent<{ user: User }>('user.deleted');
export const passwordChanged = defineEvent<{ user: User }>('user.passwordChanged');
export const userLoggedIn = defineEvent<{ user: User }>('user.loggedIn');
export const userLoggedOut = defineEvent<{ user: User }>('user.loggedOut');

export const groupCreated = defineEvent<{ group: Group }>('group.created');
export const groupUpdated = defineEvent<{ group: Group; previous: Group }>('group.updated');
export const groupDeleted = defineEvent<{ group: Group }>('group.deleted');

/** Ends a change to users, groups or logins: every process drops what it has cached, and subscribers are told. */
export async function announce<Payload>(
  scope: Scope,
  event: EventType<Payload>,
  payload: Payload,
): Promise<void> {
  await raiseVersion(scope.db, scope.site.id, 'principals_version');
  await emit(scope, event, payload);
}
