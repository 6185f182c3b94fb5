import type { Log } from '../kernel/log.ts';

export interface Lease {
  readonly renewEveryMs: number;
  readonly log: Log;
  renew(): Promise<unknown>;
}

/** Keeps renewing a claim while `work` runs, so the claim can be short. No renewal comes after the result. */
export async function whileHolding<T>(
  { renewEveryMs, log, renew }: Lease,
  work: () => Promise<T>,
): Promise<T> {
  let renewal: Promise<unknown> | undefined;
  const timer = setInterval(() => {
    renewal ??= renew()
      .catch((error: unknown) => log.warn({ err: error }, "Can't renew a lease"))
      .finally(() => {
        renewal = undefined;
      });
  }, renewEveryMs).unref();
  try {
    return await work();
  } finally {
    clearInterval(timer);
    await renewal;
  }
}
