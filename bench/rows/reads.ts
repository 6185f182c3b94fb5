// Reading at 2,000 pages, beside Plone and the baseline.
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { browser, type Client, get, logIn, visitor } from '../client.ts';
import { measureReads, type Probe, type Workload } from '../load.ts';
import type { RowName } from '../options.ts';
import { expandedPageProbes, listingProbes, pageProbes, searchProbes } from '../probes.ts';
import type { Comparison } from '../results.ts';
import { type RunningServer, startServer } from '../servers.ts';
import { type Launch, mapPair, membersOf, type Pair, type Stage } from '../stage.ts';

interface Read extends Pick<Comparison, 'work' | 'targets'> {
  readonly row: RowName;
  readonly probes: readonly Probe[];
  client(origin: string): Client | Promise<Client>;
}

const member = (origin: string): Promise<Client> => logIn(origin, 'member');

const READS: readonly Read[] = [
  {
    row: 'page',
    work: 'Page as JSON, anonymous',
    client: visitor,
    probes: pageProbes(),
    targets: { baseline: 1 / 3, plone: 30 },
  },
  {
    row: 'page',
    work: 'Page as JSON, logged in',
    client: member,
    probes: pageProbes(),
    targets: { baseline: 1 / 3, plone: 30 },
  },
  {
    row: 'expansions',
    work: 'Page with four expansions',
    client: member,
    probes: expandedPageProbes(),
    targets: { baseline: 1 / 6, plone: 30 },
  },
  {
    row: 'html',
    work: 'Page as HTML',
    client: browser,
    probes: pageProbes(),
    targets: { baseline: 1 / 6, plone: 30 },
  },
  {
    row: 'search',
    work: 'Text search',
    client: visitor,
    probes: searchProbes(),
    targets: { baseline: 1 / 10, plone: 15 },
  },
  {
    row: 'listing',
    work: 'Folder listing',
    client: visitor,
    probes: listingProbes(),
    targets: { baseline: 1 / 10, plone: 15 },
  },
  {
    row: 'cache',
    work: 'Page from the response cache',
    client: visitor,
    probes: pageProbes(),
    targets: { baseline: 0.8 },
  },
];

/** `launchCached` starts a second Pleach on the same data, with its response cache on. */
export async function compareReads(
  stage: Stage,
  servers: Pair<RunningServer>,
  launchCached: Launch,
): Promise<Comparison[]> {
  const rows: (Read & { workloads: Pair<Workload> })[] = [];
  for (const read of READS.filter(({ row }) => stage.wants(row))) {
    const isCached = read.row === 'cache';
    const workloads = await mapPair(
      isCached ? { pleach: await launchCached() } : servers,
      async ({ origin }) => ({
        client: await read.client(origin),
        probes: read.probes,
        isCached,
      }),
    );
    rows.push({ ...read, workloads });
  }

  const baseline = await startBaseline(stage, visitor(servers.pleach.origin));
  const all = [baseline, ...rows.flatMap(({ workloads }) => membersOf(workloads))];
  const figureOf = await measureReads(all, stage.options.seconds);
  return Promise.all(
    rows.map(async ({ work, targets, workloads }) => ({
      work,
      targets,
      unit: 'requests/s',
      baseline: figureOf(baseline),
      ...(await mapPair(workloads, figureOf)),
    })),
  );
}

/** Each of its rows holds Pleach's own reply for that page, so both servers send the same. */
async function startBaseline(stage: Stage, pleach: Client): Promise<Workload> {
  const file = join(stage.directory, 'baseline.sqlite');
  const probes = pageProbes();
  const database = new Sqlite(file);
  database.exec('pragma journal_mode = wal; create table pages (path text primary key, json text not null)');
  const insert = database.prepare('insert into pages values (?, ?)');
  database.exec('begin');
  for (const { path } of probes) insert.run(`/Plone${path}`, (await get(pleach, path)).text);
  database.exec('commit').close();

  const { origin } = await stage.own(startServer([join(import.meta.dirname, '../baseline.js'), file]));
  return { client: visitor(origin), probes };
}
