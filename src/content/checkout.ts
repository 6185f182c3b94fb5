import { randomUUID } from 'node:crypto';
import { PleachError } from '../kernel/errors.ts';
import { can } from '../security/check.ts';
import { lockOn } from '../site/lock.ts';
import type { Scope } from '../site/scope.ts';
import type { FullItem, ItemProperties } from '../store/item.ts';
import { writeLock } from '../store/locks.ts';
import { readFullItems } from '../store/read-items.ts';
import { updateRecord } from '../store/write-items.ts';
import { buildRecord } from './record.ts';

export const CHECK_OUT = 'iterate : Check out content';
export const CHECK_IN = 'iterate : Check in content';

/** Markers, so that actions and queries can tell the two sides. */
export const BASELINE = 'plone.app.iterate.interfaces.IBaseline';
export const WORKING_COPY = 'plone.app.iterate.interfaces.IWorkingCopy';

/** What Plone reports for a lock that never ends. */
const FOR_EVER = 4_294_967_280;

/** The baseline's lock is the record of a check-out: who made it, when, and which item is the copy. */
export interface Checkout {
  readonly baseline: FullItem;
  readonly copy: FullItem;
}

/** The check-out that the item is either side of. It costs no statement where there is none. */
export async function checkoutOf({ db, site }: Scope, item: FullItem): Promise<Checkout | undefined> {
  const uid = item.lock?.workingCopy ?? item.properties.baseline?.uid;
  if (uid === undefined) return undefined;
  const [other] = await readFullItems(db, site.id, 'uid', [uid]);
  if (!other) return undefined;
  const [baseline, copy] = item.properties.baseline ? [other, item] : [item, other];
  return baseline.lock?.workingCopy === copy.uid ? { baseline, copy } : undefined;
}

export async function beginCheckout(scope: Scope, { baseline, copy }: Checkout): Promise<void> {
  const lock = { token: randomUUID(), creator: scope.actor.id, time: scope.site.instance.now() };
  await writeLock(scope.db, baseline.id, {
    ...lock,
    seconds: FOR_EVER,
    stealable: false,
    workingCopy: copy.uid,
  });
  await writeProperties(scope, baseline, withMarker(baseline.properties, BASELINE));
}

export async function releaseBaseline(scope: Scope, baseline: FullItem): Promise<void> {
  await writeLock(scope.db, baseline.id, undefined);
  await writeProperties(scope, baseline, withoutCheckout(baseline.properties));
}

/** For a working copy that is back from the trash. It becomes a plain item if its baseline has moved on. */
export async function resumeCheckout(scope: Scope, copy: FullItem, deleted: number): Promise<void> {
  if (!copy.properties.baseline) return;
  const [baseline] = await readFullItems(scope.db, scope.site.id, 'uid', [copy.properties.baseline.uid]);
  const isBeside = baseline && copy.parentId === (baseline.parentId ?? baseline.id);
  const resumes =
    isBeside && baseline.modified <= deleted && !lockOn(scope, baseline) && can(scope, CHECK_OUT, baseline);
  if (resumes) await beginCheckout(scope, { baseline, copy });
  else await writeProperties(scope, copy, withoutCheckout(copy.properties));
}

/** A working copy stays beside its baseline, so that what is done to their container is done to both. */
export function refuseWorkingCopy(item: FullItem, what: string): void {
  if (!item.properties.baseline) return;
  throw new PleachError(
    'BadRequest',
    `${item.path} is a working copy, and can't be ${what}. Check it in first.`,
  );
}

export function withoutCheckout(properties: ItemProperties): ItemProperties {
  const markers = properties.markers?.filter((marker) => marker !== BASELINE && marker !== WORKING_COPY);
  return { ...properties, baseline: undefined, markers: markers?.length ? markers : undefined };
}

export function withMarker(properties: ItemProperties, marker: string): ItemProperties {
  return { ...properties, markers: [marker, ...(properties.markers ?? [])] };
}

function writeProperties({ db, site }: Scope, item: FullItem, properties: ItemProperties): Promise<void> {
  return updateRecord(db, item.id, buildRecord(site, { ...item, properties }), false);
}
