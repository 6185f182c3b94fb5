import { type Footprint, SITE_TAG } from '../store/footprint.ts';
import { noteInvalidation } from '../store/invalidations.ts';
import { defineEvent, emit } from './events.ts';
import type { Scope } from './scope.ts';

/** Past this, as in an import, naming each tag would cost more than starting afresh. */
const MOST_TAGS = 100;

/** Fires once, at the end of a transaction that has changed what some reply shows. */
export const tagsInvalidated = defineEvent<{ readonly tags: readonly string[] }>('tags invalidated');

/** The last step of a transaction, so that the change and the word of it are committed together. */
export async function invalidate(scope: Scope, { tags: written }: Footprint): Promise<void> {
  if (written.size === 0) return;
  const tags = written.has(SITE_TAG) || written.size > MOST_TAGS ? [SITE_TAG] : [...written];
  await noteInvalidation(scope.db, scope.site.id, scope.site.changes, tags);
  await emit(scope, tagsInvalidated, { tags });
}
