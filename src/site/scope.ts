import { PleachError } from '../kernel/errors.ts';
import { ROOT_PATH } from '../kernel/paths.ts';
import type { Translator } from '../kernel/translator.ts';
import type { Db, Transaction } from '../store/db.ts';
import { Footprint, watchWrites } from '../store/footprint.ts';
import { lockSite, raiseVersion, readSite, type SetupEntry, writeSetup } from '../store/sites.ts';
import { type Actor, SYSTEM } from './actor.ts';
import type { Address } from './address.ts';
import { emit, setupChanged } from './events.ts';
import { invalidate } from './invalidate.ts';
import type { Site } from './site.ts';
import { translatorFor } from './translations.ts';

/** The first argument of every operation: which site, who acts, and inside which transaction, if any. */
export interface Scope {
  readonly site: Site;
  readonly actor: Actor;
  readonly db: Db;
  readonly address: Address;
  /** Into the caller's language, which is the site's unless a request has negotiated another. */
  readonly t: Translator;
  /** The site's counters were read a moment ago. A job's may be old, and tell nothing of what is still cached. */
  readonly isRequest: boolean;
}

export function openScope(site: Site, actor: Actor, address?: Address): Scope {
  return {
    site,
    actor,
    db: site.instance.database.reader,
    address: address ?? { url: `/${site.name}`, root: ROOT_PATH },
    t: translatorFor(site),
    isRequest: false,
  };
}

/** `site` has just been read for this request. */
export function requestScope(site: Site, actor: Actor, address: Address): Scope {
  return { ...openScope(site, actor, address), isRequest: true };
}

/** The same scope, past all permission checks. */
export function asSystem(scope: Scope): Scope {
  return { ...scope, actor: SYSTEM };
}

/**
 * Runs `work` atomically, as the site's only writer. Inside a transaction it nests. What was read before may be
 * stale by the time that `work` runs, so read it again there. `isBrief` promises that it touches few rows.
 */
export function transact<T>(scope: Scope, work: (scope: Scope) => Promise<T>, isBrief = false): Promise<T> {
  if (scope.db.transaction) return nested(scope, scope.db.transaction, work);

  const { site } = scope;
  return site.instance.database.write(async (db) => {
    const row = await lockSite(db, site.id);
    if (!row) throw new PleachError('NotFound', `The site '${site.name}' has been deleted.`);
    const current =
      row.setupVersion === site.setupVersion ? { ...site, ...row } : await site.instance.siteFrom(db, row);
    const written = new Footprint();
    const result = await work({ ...scope, site: current, db: watchWrites(db, written) });
    await invalidate({ ...scope, site: current, db }, written);
    return result;
  }, isBrief);
}

/** For the frequent writes of one item. On SQLite they save the trips to the thread that longer ones run in. */
export function transactBriefly<T>(scope: Scope, work: (scope: Scope) => Promise<T>): Promise<T> {
  return transact(scope, work, true);
}

/** Stores pieces of the site's make-up inside a transaction, and returns a scope that sees them. */
export async function changeSetup(scope: Scope, entries: readonly SetupEntry[]): Promise<Scope> {
  const { db, site } = scope;
  for (const entry of entries) await writeSetup(db, site.id, entry);
  const row = await raiseVersion(db, site.id, 'setup_version');
  const changed = { ...scope, site: await site.instance.siteFrom(db, row) };
  if (db.transaction) changedSites.set(db.transaction, changed.site);
  await emit(changed, setupChanged, { entries });
  return changed;
}

/** The same scope with what its transaction has changed in the site's make-up so far. It needs no statement. */
export function caughtUp(scope: Scope): Scope {
  const site = scope.db.transaction && changedSites.get(scope.db.transaction);
  return site?.id === scope.site.id && site.setupVersion > scope.site.setupVersion
    ? { ...scope, site }
    : scope;
}

/** The same scope with the site as it is now, after code that may have changed its make-up. */
export async function refreshed(scope: Scope): Promise<Scope> {
  const { db, site } = scope;
  const row = await readSite(db, site.name);
  if (row?.id !== site.id) throw new PleachError('NotFound', `The site '${site.name}' has been deleted.`);
  return {
    ...scope,
    site:
      row.setupVersion === site.setupVersion ? { ...site, ...row } : await site.instance.siteFrom(db, row),
  };
}

/** A subscriber can change the make-up under a caller that still holds an older scope. */
const changedSites = new WeakMap<Transaction, Site | undefined>();

function nested<T>(scope: Scope, transaction: Transaction, work: (scope: Scope) => Promise<T>): Promise<T> {
  return transaction.nest(async () => {
    const before = changedSites.get(transaction);
    try {
      return await work(caughtUp(scope));
    } catch (error) {
      changedSites.set(transaction, before);
      throw error;
    }
  });
}
