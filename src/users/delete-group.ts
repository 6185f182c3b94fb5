import { revokeAllGrants } from '../content/share.ts';
import { PleachError } from '../kernel/errors.ts';
import { AUTHENTICATED_USERS } from '../site/actor.ts';
import { asSystem, type Scope, transact } from '../site/scope.ts';
import { deletePrincipal } from '../store/principals.ts';
import { demandOnSite, demandPowerOver, MANAGE_USERS } from './authority.ts';
import { announce, groupDeleted } from './events.ts';
import { existingGroup } from './read.ts';

/** Its local roles go with it. Its members stay, without what the group gave them. */
export function deleteGroup(outer: Scope, { id }: { readonly id: string }): Promise<void> {
  return transact(outer, async (scope) => {
    const root = await demandOnSite(scope, MANAGE_USERS);
    if (id === AUTHENTICATED_USERS) {
      throw new PleachError(
        'BadRequest',
        `'${id}' stands for everyone who is logged in, and can't be deleted.`,
      );
    }
    const group = await existingGroup(scope, id);
    demandPowerOver(scope, group, root);

    await revokeAllGrants(asSystem(scope), id);
    await deletePrincipal(scope.db, scope.site.id, id);
    await announce(scope, groupDeleted, { group });
  });
}
