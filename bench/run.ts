// Measures the built server against the baseline, in turns. Usage: npm run bench [-- --database URL] [--only TEXT]
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import Sqlite from 'better-sqlite3';
import { defineAddon, defineType, field } from 'pleach';
import { createTestSite } from 'pleach/testing';
import { randomPassword, startNewSite } from '../src/app/new-site.ts';
import { openInstance } from '../src/app/open.ts';
import { createLog } from '../src/kernel/log.ts';
import { SYSTEM } from '../src/site/actor.ts';
import { openScope } from '../src/site/scope.ts';
import { checkReplies, type Measurement, measure, type Probe, type Workload } from './load.ts';
import { type SeededSite, seedSite } from './seed.ts';
import { type RunningServer, startServer } from './servers.ts';

const ROUNDS = 3;
const JSON_HEADERS = { accept: 'application/json' };
const { values: options } = parseArgs({
  options: {
    database: { type: 'string' },
    only: { type: 'string' },
    seconds: { type: 'string', default: '5' },
  },
});

const directory = await mkdtemp(join(tmpdir(), 'pleach-bench-'));
const servers: RunningServer[] = [];
try {
  const password = randomPassword();
  const site = await seed(password);
  const storage = ['--data', directory, ...(options.database ? ['--database', options.database] : [])];
  const pleach = await startServer(['bin/pleach.js', 'serve', '--port', '0', ...storage]);
  servers.push(pleach);
  const baseline = await startServer(['bench/baseline.js', await baselineDatabase(pleach.origin, site)]);
  servers.push(baseline);

  const ours = pleachWorkloads(pleach.origin, site, await logIn(pleach.origin, password));
  await compare([
    { name: 'Baseline', origin: baseline.origin, headers: JSON_HEADERS, probes: pageProbes(site) },
    ...ours.filter(({ name }) => name.includes(options.only ?? '')),
  ]);
  await timeTestSites();
} finally {
  await Promise.all(servers.map((server) => server.stop()));
  await rm(directory, { recursive: true, force: true });
}

async function seed(password: string): Promise<SeededSite> {
  const instance = await openInstance({
    data: directory,
    database: options.database,
    log: createLog('warn'),
  });
  try {
    const isNew = await startNewSite(instance, { name: 'Plone', profile: 'volto' });
    const site = await instance.site('Plone');
    if (!isNew || !site) throw new Error('The benchmark needs an empty database.');
    return await seedSite(openScope(site, SYSTEM), password);
  } finally {
    await instance.database.close();
  }
}

/** Each row holds Pleach's own reply for that page, so both servers send the same. */
async function baselineDatabase(origin: string, site: SeededSite): Promise<string> {
  const file = join(directory, 'baseline.sqlite');
  const database = new Sqlite(file);
  database.exec('pragma journal_mode = wal; create table pages (path text primary key, json text not null)');
  const insert = database.prepare('insert into pages values (?, ?)');
  for (const [path] of pageProbes(site)) {
    insert.run(path, await (await fetch(origin + path, { headers: JSON_HEADERS })).text());
  }
  database.close();
  return file;
}

async function logIn(origin: string, password: string): Promise<string> {
  const body = JSON.stringify({ login: 'member', password });
  return (
    await (await fetch(`${origin}/Plone/@login`, { method: 'POST', headers: JSON_HEADERS, body })).json()
  ).token;
}

function pageProbes({ pages }: SeededSite, query = ''): Probe[] {
  return pages.map(({ path, title }) => [`/Plone${path}${query}`, title]);
}

function pleachWorkloads(origin: string, site: SeededSite, token: string): Workload[] {
  const member = { ...JSON_HEADERS, authorization: `Bearer ${token}` };
  const workload = (
    name: string,
    probes: Probe[],
    headers: Workload['headers'] = JSON_HEADERS,
  ): Workload => ({
    name,
    origin,
    headers,
    probes,
  });
  const searches = site.searchWords.map(
    (word): Probe => [`/Plone/@search?SearchableText=${word}`, '"@type":"Document"'],
  );
  return [
    workload('Page as JSON, anonymous', pageProbes(site)),
    workload('Page as JSON, logged in', pageProbes(site), member),
    workload(
      'Page with four expansions',
      pageProbes(site, '?expand=breadcrumbs,navigation,actions,types'),
      member,
    ),
    workload('Page as HTML', pageProbes(site), { accept: 'text/html' }),
    workload('Text search', searches),
    workload(
      'Folder listing',
      site.folders.map((path) => [`/Plone${path}`, '"items_total":100']),
    ),
  ];
}

async function compare(workloads: readonly Workload[]): Promise<void> {
  const results = workloads.map((): Measurement[] => []);
  for (const workload of workloads) await checkReplies(workload);
  for (let round = 0; round < ROUNDS; round += 1) {
    for (const [index, workload] of workloads.entries()) {
      results[index]?.push(await measure(workload, Number(options.seconds), directory));
    }
  }

  const rates = results.map((rounds) => median(rounds.map(({ perSecond }) => perSecond)));
  console.log('| Work | Requests a second | Share of the baseline | p99, ms |\n|---|--:|--:|--:|');
  for (const [index, { name }] of workloads.entries()) {
    const rate = rates[index] ?? 0;
    const p99 = median(results[index]?.map(({ p99Milliseconds }) => p99Milliseconds) ?? []);
    console.log(
      `| ${name} | ${rate.toFixed(0)} | ${(rate / (rates[0] ?? 1)).toFixed(2)} | ${p99.toFixed(1)} |`,
    );
  }
}

async function timeTestSites(): Promise<void> {
  const talk = defineType({ id: 'Talk', behaviors: ['plone.dublincore'], fields: { minutes: field.int() } });
  const addon = defineAddon({ name: 'talks', types: [talk] });
  const times: number[] = [];
  for (let count = 0; count < 21; count += 1) {
    const start = performance.now();
    const { close } = await createTestSite({ addons: [addon] });
    times.push(performance.now() - start);
    await close();
  }
  const first = times[0] ?? 0;
  console.log(
    `\nA test site with an add-on: ${median(times).toFixed(0)} ms; the first, ${first.toFixed(0)} ms.`,
  );
}

function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] ?? 0;
}
