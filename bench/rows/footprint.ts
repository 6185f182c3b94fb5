// Memory and start-up, beside Plone.
import { strict as assert } from 'node:assert';
import { get, visitor } from '../client.ts';
import { TOP } from '../content.ts';
import type { Comparison } from '../results.ts';
import { inRounds, median } from '../rounds.ts';
import { type RunningServer, residentMegabytes } from '../servers.ts';
import { type Launch, mapPair, membersOf, type Pair } from '../stage.ts';

export async function compareMemory(servers: Pair<RunningServer>): Promise<Comparison> {
  const figures = await mapPair(servers, async (server) => ({ value: await residentMegabytes(server) }));
  return { work: 'Memory after load', unit: 'MB', ...figures, targets: { plone: 2 } };
}

export async function compareStarts(launches: Pair<Launch>): Promise<Comparison> {
  const timesOf = await inRounds(membersOf(launches), timeFirstAnswer);
  const figures = await mapPair(launches, (launch) => ({ value: median(timesOf(launch)) }));
  return { work: 'Time to first answer', unit: 'ms', ...figures, targets: { plone: 5 } };
}

/** From the start of the process until it has sent a page as JSON. */
async function timeFirstAnswer(launch: Launch): Promise<number> {
  const start = performance.now();
  const server = await launch();
  const { status } = await get(visitor(server.origin), `${TOP}/folder-2/page-0`);
  const time = performance.now() - start;
  await server.stop();
  assert.equal(status, 200, `The first answer of ${server.origin} was ${status}.`);
  return time;
}
