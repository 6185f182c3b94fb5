import { unreachableIdFault } from '../content/ids.ts';
import { currentSecond, insertInto, newUid } from '../content/insert.ts';
import { PleachError } from '../kernel/errors.ts';
import { ROOT_TYPE } from '../schema/content-type.ts';
import { SYSTEM } from '../site/actor.ts';
import type { Instance } from '../site/instance.ts';
import { openScope, type Scope } from '../site/scope.ts';
import type { Values } from '../store/item.ts';
import { insertSite } from '../store/sites.ts';
import { createGroup } from '../users/create-group.ts';
import { reconcile } from './reconcile.ts';

export interface NewSite {
  readonly name: string;
  readonly profile: string;
  readonly rootValues: Values;
  /** Runs as the system in the same transaction, so that no site is ever left without its first user. */
  populate?(scope: Scope): Promise<void>;
}

const GROUPS = {
  Administrators: 'Manager',
  Reviewers: 'Reviewer',
  'Site Administrators': 'Site Administrator',
};

/** Returns false, and changes nothing, where a site of this name exists. */
export function createSite(
  instance: Instance,
  { name, profile, rootValues, populate }: NewSite,
): Promise<boolean> {
  if (!/^[a-z0-9][\w.-]*$/i.test(name) || name.startsWith('VirtualHost') || unreachableIdFault(name)) {
    throw new PleachError(
      'BadRequest',
      `'${name}' can't be a site's id. Use letters, digits, '.', '-' and '_'.`,
    );
  }

  return instance.database.write(async (db) => {
    const row = await insertSite(db, name, profile);
    if (!row) return false;
    const bare = { ...openScope(await instance.siteFrom(db, row), SYSTEM), db };

    const now = currentSecond(bare);
    const root = { name: '', uid: newUid(), type: ROOT_TYPE, state: null, rules: {}, properties: {} };
    await insertInto(bare, undefined, { ...root, created: now, modified: now, values: rootValues });

    const scope = await reconcile(bare);
    for (const [id, role] of Object.entries(GROUPS))
      await createGroup(scope, { id, title: id, description: '', email: '', roles: [role] });
    await populate?.(scope);
    return true;
  });
}
