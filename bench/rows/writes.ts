// Writing at 2,000 pages, beside Plone.
import { strict as assert } from 'node:assert';
import { setTimeout as sleep } from 'node:timers/promises';
import { mover, newPages, timeSharing } from '../changes.ts';
import { type Client, countItems, sendingJson } from '../client.ts';
import { CLOSED_FOLDER, TOP } from '../content.ts';
import { medianRate } from '../load.ts';
import type { Comparison } from '../results.ts';
import { inRounds, median } from '../rounds.ts';
import { mapPair, membersOf, type Pair } from '../stage.ts';
import { type Outcome, runWrk } from '../wrk.ts';

export async function compareSharing(managers: Pair<Client>): Promise<Comparison> {
  const timesOf = await inRounds(membersOf(managers), (manager) =>
    timeSharing(manager, TOP, `${CLOSED_FOLDER}/page-99`),
  );
  const figures = await mapPair(managers, (manager) => ({ value: median(timesOf(manager)) }));
  return { work: 'Sharing change above 2,000 pages', unit: 'ms', ...figures, targets: { plone: 50 } };
}

/** It leaves the pages in their new place. */
export async function compareMoves(managers: Pair<Client>): Promise<Comparison> {
  const movers = await mapPair(managers, (manager) => mover(manager, TOP));
  const timesOf = await inRounds(membersOf(movers), (move) => move());
  const figures = await mapPair(movers, (move) => ({ value: median(timesOf(move)) }));
  return { work: 'Move above 2,000 pages', unit: 'ms', ...figures, targets: { plone: 50 } };
}

export async function compareCreates(managers: Pair<Client>, seconds: number): Promise<Comparison> {
  for (const manager of membersOf(managers)) await createFor(manager, seconds, 0);
  const outcomesOf = await inRounds(membersOf(managers), (manager, round) =>
    createFor(manager, seconds, round + 1),
  );
  const { pleach, plone } = await mapPair(managers, (manager) =>
    outcomesOf(manager).reduce((sum, { refused }) => sum + refused, 0),
  );
  assert.equal(pleach, 0, `Pleach refused ${pleach} creates.`);
  return {
    work: 'Durable creates, 4 clients',
    unit: 'requests/s',
    ...(await mapPair(managers, (manager) => medianRate(outcomesOf(manager)))),
    targets: { plone: 30 },
    // Plone gives up on a write that keeps meeting conflicts.
    note: plone ? `Plone refused ${plone} creates, which are not counted.` : undefined,
  };
}

async function createFor(manager: Client, seconds: number, seed: number): Promise<Outcome> {
  const before = await countItems(manager, '');
  const requests = newPages(2000 * seconds, seed);
  const outcome = await runWrk({ client: sendingJson(manager), requests, connections: 4, seconds });
  const added = (await settledCount(manager)) - before;
  assert(
    added >= outcome.succeeded,
    `${manager.siteUrl} has ${added} of ${outcome.succeeded} created pages.`,
  );
  return outcome;
}

/** Waits for the creates that wrk left unanswered. */
async function settledCount(manager: Client, earlier?: number): Promise<number> {
  const count = await countItems(manager, '');
  if (count === earlier) return count;
  await sleep(500);
  return settledCount(manager, count);
}
