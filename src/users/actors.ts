import { type Actor, userActor } from '../site/actor.ts';
import type { Site } from '../site/site.ts';
import type { Db } from '../store/db.ts';
import { cachedLookup } from './cache.ts';
import { loadUser, type Principal } from './principal.ts';

const cachedActor = cachedLookup(async (site, userId, db) => {
  const user = await loadUser({ site, db }, userId);
  return user && actorOf(user);
});

/** The user with all their groups and roles. Inside a transaction, pass its `db`. */
export function actorFor(site: Site, userId: string, db?: Db): Promise<Actor | undefined> {
  return cachedActor(site, userId, db);
}

/** For a group, this is what any member of it may do at the least. */
export function actorOf({ id, allRoles, allGroups }: Principal): Actor {
  const groupIds = allGroups.map((group) => group.id);
  return userActor(id, allRoles, groupIds);
}
