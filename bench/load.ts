// Reading under load, with the replies checked.
import { type Client, get } from './client.ts';
import type { Figure } from './results.ts';
import { inRounds, median } from './rounds.ts';
import { type Outcome, runWrk } from './wrk.ts';

export interface Probe {
  readonly path: string;
  /** What the reply must contain. */
  readonly expected: string | RegExp;
}

export interface Workload {
  readonly client: Client;
  readonly probes: readonly Probe[];
  /** Every reply must come from the response cache, once it is warm. Otherwise none may. */
  readonly isCached?: boolean;
}

const CONNECTIONS = 16;

/** The median requests a second and p99 of each workload. */
export async function measureReads(
  workloads: readonly Workload[],
  seconds: number,
): Promise<(workload: Workload) => Figure> {
  for (const workload of workloads) await warmUp(workload, seconds);
  const outcomesOf = await inRounds(workloads, (workload) => readFor(workload, seconds));
  return (workload) => medianRate(outcomesOf(workload));
}

export function medianRate(outcomes: readonly Outcome[]): Figure {
  return {
    value: median(outcomes.map(({ perSecond }) => perSecond)),
    p99: median(outcomes.map(({ p99 }) => p99)),
  };
}

/** One round. Any request that fails ends the run. */
export async function readFor(workload: Workload, seconds: number): Promise<Outcome> {
  const { client, probes } = workload;
  const outcome = await runWrk({ client, requests: probes, connections: CONNECTIONS, seconds });
  if (outcome.refused > 0) throw new Error(`${client.siteUrl} refused ${outcome.refused} requests.`);
  // These queue behind what wrk left unanswered, so the next round starts on an idle machine.
  await checkReplies({ ...workload, probes: probes.slice(0, 4) }, Number.POSITIVE_INFINITY);
  return outcome;
}

/** Checks the replies in wrk's order. A slow server gets twice a round's time, and so further than wrk will. */
export async function warmUp(workload: Workload, seconds: number): Promise<void> {
  const { client, probes, isCached } = workload;
  // The first request of a kind may compile templates.
  for (const { path } of isCached ? probes : probes.slice(0, 1)) await get(client, path);
  await checkReplies(workload, performance.now() + 2000 * seconds);
}

async function checkReplies({ client, probes, isCached = false }: Workload, deadline: number): Promise<void> {
  const waiting = probes.values();
  const check = async (): Promise<void> => {
    for (const { path, expected } of waiting) {
      const { status, headers, text } = await get(client, path);
      const url = client.siteUrl + path;
      if (status !== 200 || !(typeof expected === 'string' ? text.includes(expected) : expected.test(text)))
        throw new Error(`${url} gave ${status}, and should contain ${expected}: ${text.slice(0, 500)}`);
      if ((headers['x-cache'] === 'hit') !== isCached)
        throw new Error(`${url} should ${isCached ? '' : 'not '}come from the response cache.`);
      if (performance.now() > deadline) return;
    }
  };
  await Promise.all(Array.from({ length: 4 }, check));
}
