// The benchmark of docs/performance.md. Linux only. Usage: npm run bench -- --help
import { writeFile } from 'node:fs/promises';
import { cpus } from 'node:os';
import { barChart } from './chart.ts';
import { logIn } from './client.ts';
import { LARGE_ROWS, READ_ROWS, readOptions, SMALL_ROWS } from './options.ts';
import { markdownReport } from './report.ts';
import type { Results } from './results.ts';
import { ROUNDS } from './rounds.ts';
import { compareMemory, compareStarts } from './rows/footprint.ts';
import { disturbReaders } from './rows/freeze.ts';
import { compareReads } from './rows/reads.ts';
import { scaleGrants, scalePages, scaleWrites } from './rows/scale.ts';
import { compareCreates, compareMoves, compareSharing } from './rows/writes.ts';
import { mapPair, Stage } from './stage.ts';

const CACHE_MEGABYTES = 64;

const options = readOptions();
const results: Results = { comparisons: [], scalings: [], disturbances: [], notes: [] };
const stage = await Stage.open(options);
try {
  if (stage.wants(...SMALL_ROWS)) await measureSmallSite();
  if (stage.wants(...LARGE_ROWS)) await measureLargeSite();
  if (stage.wants('test-site'))
    results.notes.push(await (await import('./rows/test-site.ts')).timeTestSites());
} finally {
  // What was measured before a failure is still worth having.
  console.log(`${describeRun()}\n\n${markdownReport(results)}`);
  await stage.close();
}
if (options.chart) {
  if (results.comparisons.some(({ plone }) => plone))
    await writeFile(options.chart, barChart(results.comparisons));
  else console.error('No row was compared with Plone, so there is no chart.');
}

/** Reading comes first, so that it meets the site as it was seeded. */
async function measureSmallSite(): Promise<void> {
  const { comparisons, notes } = results;
  const needsPlone = stage.wants(...SMALL_ROWS.filter((row) => row !== 'cache'));
  const pleach = await stage.pleach('small');
  const launches = { pleach, plone: needsPlone ? await stage.plone() : undefined };
  if (needsPlone && !launches.plone)
    notes.push('Plone is left out, since PLEACH_PLONE_VENV names no virtual environment with it.');

  console.error('Measuring at 2,000 pages.');
  const starts = stage.wants('start') ? [await compareStarts(launches)] : [];
  const servers = await mapPair(launches, (launch) => launch());
  if (stage.wants(...READ_ROWS))
    comparisons.push(...(await compareReads(stage, servers, () => pleach(CACHE_MEGABYTES))));
  const memory = stage.wants('memory') ? [await compareMemory(servers)] : [];

  const managers = await mapPair(servers, ({ origin }) => logIn(origin, 'manager'));
  if (stage.wants('create')) comparisons.push(await compareCreates(managers, options.seconds));
  if (stage.wants('share')) comparisons.push(await compareSharing(managers));
  if (stage.wants('move')) comparisons.push(await compareMoves(managers));
  comparisons.push(...memory, ...starts);
  await stage.stopServers();
}

async function measureLargeSite(): Promise<void> {
  const { scalings, disturbances } = results;
  const { seconds } = options;
  const { origin } = await (await stage.pleach('large'))();

  console.error('Measuring at 100,000 items.');
  if (stage.wants('scale')) {
    const small = await (await stage.pleach('small'))();
    scalings.push(await scalePages({ small: small.origin, large: origin }, seconds));
    await small.stop();
  }
  if (stage.wants('grants')) scalings.push(...(await scaleGrants(origin, seconds)));
  if (stage.wants('freeze')) disturbances.push(...(await disturbReaders(origin, seconds)));
  if (stage.wants('bulk')) scalings.push(...(await scaleWrites(await logIn(origin, 'manager'))));
  await stage.stopServers();
}

function describeRun(): string {
  const machine = `Node ${process.version}, ${cpus().length} cores (${cpus()[0]?.model})`;
  const database = options.database ? 'PostgreSQL' : 'SQLite';
  return `${machine}, ${database}. Medians of ${ROUNDS} rounds; a round of load lasts ${options.seconds} s.`;
}
