import { AsyncLocalStorage } from 'node:async_hooks';
import { PleachError } from '../kernel/errors.ts';

/** A transaction that an add-on's code has opened, and the place that it was opened from. */
interface Opening {
  readonly from: object;
}

const enclosing = new AsyncLocalStorage<readonly Opening[]>();
const open = new Set<Opening>();

/** Runs the `work` of a transaction so that `refuseDeadlock` knows the calls that come from it. */
export async function watchForDeadlock<T>(from: object, work: () => Promise<T>): Promise<T> {
  const opening = { from };
  open.add(opening);
  try {
    return await enclosing.run([...(enclosing.getStore() ?? []), opening], work);
  } finally {
    open.delete(opening);
    // While it is on, it slows every promise in the process.
    if (open.size === 0) enclosing.disable();
  }
}

/** Such a write would wait for the transaction that waits for it, and hold up all other writers meanwhile. */
export function refuseDeadlock(place: object): void {
  if (!enclosing.getStore()?.some((opening) => opening.from === place && open.has(opening))) return;
  throw new PleachError(
    'Misconfigured',
    'Inside `site.transaction(work)`, write through the site that `work` is given, not the outer one.',
  );
}
