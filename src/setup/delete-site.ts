import { PleachError } from '../kernel/errors.ts';
import { type Scope, transact } from '../site/scope.ts';
import { writingOnly } from '../store/footprint.ts';
import { deleteSiteRows } from '../store/sites.ts';

/** Deletes the site with its content, users and settings. Blobs stay, since other sites may share them. */
export function deleteSite(outer: Scope): Promise<void> {
  if (!outer.actor.isSystem) throw new PleachError('Forbidden', 'Only the operator can delete a site.');
  // No site is left to note an invalidation for, and the cache is asked only once a site has been found.
  return transact(outer, ({ db, site }) => deleteSiteRows(writingOnly(db, []), site.id));
}
