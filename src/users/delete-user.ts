import { revokeAllGrants } from '../content/share.ts';
import { asSystem, type Scope, transact } from '../site/scope.ts';
import { deletePrincipal } from '../store/principals.ts';
import { demandOnSite, demandPowerOver, MANAGE_USERS } from './authority.ts';
import { announce, userDeleted } from './events.ts';
import { existingUser } from './read.ts';

/** Logins, memberships and local roles go too, so that a later user with this id inherits nothing. */
export function deleteUser(outer: Scope, { id }: { readonly id: string }): Promise<void> {
  return transact(outer, async (scope) => {
    const root = await demandOnSite(scope, MANAGE_USERS);
    const user = await existingUser(scope, id);
    demandPowerOver(scope, user, root);

    await revokeAllGrants(asSystem(scope), id);
    await deletePrincipal(scope.db, scope.site.id, id);
    await announce(scope, userDeleted, { user });
  });
}
