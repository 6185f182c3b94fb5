import { PleachError } from '../kernel/errors.ts';
import { transact } from '../site/scope.ts';
import { readingOnly, replyFootprint, writingOnly } from '../store/footprint.ts';
import { Binding } from './binding.ts';

/** Replies to visitors are tagged with what they read through the site. This is for what else they depend on. */
export interface CacheApi<Site> {
  /** The reply in the making ends when one of these is invalidated. An item's UID is invalidated when it changes. */
  tag(...tags: string[]): void;
  /** The reply in the making ends at this time. */
  until(end: Date): void;
  /** What `read` reads leaves no tags but these, so the add-on must invalidate them whenever its result changes. */
  only<T>(tags: readonly string[], read: (site: Site) => Promise<T>): Promise<T>;
  /** Ends the replies with one of these tags, in every process and proxy, once the transaction is on disk. */
  invalidate(...tags: string[]): Promise<void>;
}

/** A proxy finds tags by a regular expression. */
const TAG = /^[\w.-]{1,100}$/;

export function cacheApi<Site>(binding: Binding, siteOf: (binding: Binding) => Site): CacheApi<Site> {
  return {
    tag: (...tags) => replyFootprint(binding.scope.db)?.add(checked(tags)),
    until: (end) => replyFootprint(binding.scope.db)?.endBy(end.getTime()),
    only: async (tags, read) => {
      const { scope } = binding;
      const db = readingOnly(scope.db, checked(tags));
      // Whatever is listed may enter or leave its dates.
      replyFootprint(scope.db)?.followDates();
      return read(siteOf(new Binding({ scope: { ...scope, db }, readOnly: true })));
    },
    invalidate: async (...tags) =>
      binding.write((outer) => transact(outer, async ({ db }) => void writingOnly(db, checked(tags)))),
  };
}

function checked(tags: readonly string[]): readonly string[] {
  const bad = tags.find((tag) => !TAG.test(tag));
  if (bad === undefined) return tags;
  throw new PleachError(
    'Misconfigured',
    `A cache tag has letters, digits, '.', '_' and '-', unlike '${bad}'.`,
  );
}
