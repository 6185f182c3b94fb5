// How readers of pages fare at 100,000 items, while one other client keeps the server busy.
import { strict as assert } from 'node:assert';
import { mover } from '../changes.ts';
import { type Client, get, logIn, visitor } from '../client.ts';
import { COMMON_WORDS } from '../content.ts';
import { medianRate, readFor, type Workload, warmUp } from '../load.ts';
import { pageProbes } from '../probes.ts';
import type { Disturbance } from '../results.ts';
import { inRounds, median, milliseconds } from '../rounds.ts';
import type { Outcome } from '../wrk.ts';

/** Gives its own milliseconds. */
type Chore = () => Promise<number>;

export async function disturbReaders(origin: string, seconds: number): Promise<Disturbance[]> {
  const manager = await logIn(origin, 'manager');
  const readers = { client: visitor(origin), probes: pageProbes() };
  const cases = [
    { work: 'Nothing' },
    { work: 'Searches that rank 100,000 hits', chore: () => timeSlowSearch(manager) },
    { work: 'Moves of 10,000 items', chore: await mover(manager, '/section-0') },
  ];

  await warmUp(readers, seconds);
  const roundsOf = await inRounds(cases, ({ chore }) => readDuring(readers, seconds, chore));
  return cases.map((each) => {
    const rounds = roundsOf(each);
    return {
      work: each.work,
      duration: each.chore && median(rounds.flatMap(({ times }) => times)),
      readers: medianRate(rounds),
      slowest: median(rounds.map(({ slowest }) => slowest)),
    };
  });
}

/** The chore is repeated without a pause for as long as the round lasts. */
async function readDuring(
  readers: Workload,
  seconds: number,
  chore?: Chore,
): Promise<Outcome & { times: number[] }> {
  const times: number[] = [];
  let isReading = true;
  const repeat = async (): Promise<void> => {
    while (chore && isReading) times.push(await chore());
  };
  const reading = readFor(readers, seconds).finally(() => {
    isReading = false;
  });
  const [outcome] = await Promise.all([reading, repeat()]);
  return { ...outcome, times };
}

function timeSlowSearch(manager: Client): Promise<number> {
  return milliseconds(async () => {
    const { text } = await get(manager, `/@search?SearchableText=${COMMON_WORDS.join('+OR+')}`);
    assert(JSON.parse(text).items_total >= 100_000, `The slow search found too little: ${text.slice(-300)}`);
  });
}
