// Pleach at 100,000 items, beside other work of its own.
import { mover, timeCreates, timeSharing } from '../changes.ts';
import { type Client, logIn, visitor } from '../client.ts';
import { CLOSED_FOLDER } from '../content.ts';
import { measureReads, type Probe, type Workload } from '../load.ts';
import { pageProbes, scattered, searchProbes } from '../probes.ts';
import type { Scaling } from '../results.ts';
import { inRounds, median } from '../rounds.ts';
import { GRANTED_FOLDERS } from '../seed.ts';

export async function scalePages(
  origins: { small: string; large: string },
  seconds: number,
): Promise<Scaling> {
  const small = { client: visitor(origins.small), probes: pageProbes() };
  const large = {
    client: visitor(origins.large),
    probes: pagesIn(GRANTED_FOLDERS.filter((each) => each.isPublic)),
  };
  const figureOf = await measureReads([small, large], seconds);
  return {
    work: 'Page as JSON, anonymous',
    unit: 'requests/s',
    figure: figureOf(large),
    against: 'The same at 2,000 pages',
    reference: figureOf(small),
    mostCost: 1.5,
  };
}

/** The pages and folders are those that only a grant opens. */
export async function scaleGrants(origin: string, seconds: number): Promise<Scaling[]> {
  const [delegate, manager] = [await logIn(origin, 'delegate'), await logIn(origin, 'manager')];
  const closed = GRANTED_FOLDERS.filter(({ isPublic }) => !isPublic);
  const listings = closed.map(({ path }) => ({ path, expected: '"items_total":99' }));
  const kinds = { Page: pagesIn(closed), 'Text search': searchProbes(), 'Folder listing': listings };

  const rows = Object.entries(kinds).map(([kind, probes]) => ({
    kind,
    granted: { client: delegate, probes },
    managing: { client: manager, probes },
  }));
  const workloads = rows.flatMap(({ granted, managing }): Workload[] => [granted, managing]);
  const figureOf = await measureReads(workloads, seconds);
  return rows.map(({ kind, granted, managing }) => ({
    work: `${kind}, for a user with 1,000 grants`,
    unit: 'requests/s',
    figure: figureOf(granted),
    against: 'The same for a Manager',
    reference: figureOf(managing),
    mostCost: 2,
  }));
}

export async function scaleWrites(manager: Client): Promise<Scaling[]> {
  const create = (round: number): Promise<number> => timeCreates(manager, 1000, round);
  const changes: Record<string, typeof create> = {
    'Moving 10,000 items': await mover(manager, '/section-1'),
    'Sharing the whole site': () => timeSharing(manager, '', `${CLOSED_FOLDER}/page-99`),
  };
  const timesOf = await inRounds([create, ...Object.values(changes)], (change, round) => change(round));
  return Object.entries(changes).map(([work, change]) => ({
    work,
    unit: 'ms',
    figure: { value: median(timesOf(change)) },
    against: '1,000 single creates',
    reference: { value: median(timesOf(create)) },
    mostCost: 1,
  }));
}

/** Every fifth page, which is far more than the database keeps in its own cache. */
function pagesIn(folders: readonly { path: string }[]): Probe[] {
  const paths = folders.flatMap(({ path }) =>
    Array.from({ length: 20 }, (_, index) => `${path}/page-${index * 5}`),
  );
  return scattered(paths).map((path) => ({ path, expected: `${path}"` }));
}
