// Measures `pleach import` on generated exports, and Plone's own importer on the smallest. Linux only.
import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { generateExport } from './generate-export.ts';

interface Run {
  readonly seconds: number;
  readonly megabytes: number;
  readonly output: string;
}

interface Result extends Run {
  readonly importer: string;
  readonly size: number;
}

const { values: options } = parseArgs({
  options: {
    sizes: { type: 'string', default: '2000,10000,100000' },
    program: { type: 'string', default: 'bin/pleach.js' },
  },
});
const sizes = options.sizes.split(',').map(Number);
if (!sizes.every((size) => Number.isInteger(size) && size > 0))
  throw new Error('--sizes takes numbers of items, such as 2000,10000.');
const venv = process.env.PLEACH_PLONE_VENV;
if (!venv) console.error('PLEACH_PLONE_VENV names no virtual environment with Plone, so Plone is left out.');

const home = await mkdtemp(join(tmpdir(), 'pleach-bench-'));
try {
  const results: Result[] = [];
  for (const size of sizes) {
    const source = join(home, `export-${size}`);
    console.error(`Importing ${size} items.`);
    await generateExport(source, size);
    if (venv && results.length === 0) results.push(await importIntoPlone(join(venv, 'bin'), source, size));
    results.push(await importIntoPleach(source, size));
  }
  printTable(results);
} finally {
  await rm(home, { recursive: true, force: true });
}

async function importIntoPleach(source: string, size: number): Promise<Result> {
  const data = join(home, `data-${size}`);
  const run = await measure(process.execPath, [options.program, 'import', source, '--data', data]);
  if (!run.output.includes(`Imported ${size} items`)) throw new Error(`Pleach lost items:\n${run.output}`);
  return { ...run, importer: 'Pleach', size };
}

/** The site is made beforehand, which Pleach's time includes. */
async function importIntoPlone(bin: string, source: string, size: number): Promise<Result> {
  const instance = join(home, 'plone');
  const conf = join(instance, 'etc/zope.conf');
  const script = (): Promise<Run> =>
    measure(join(bin, 'zconsole'), ['run', conf, join(import.meta.dirname, 'plone-site.py')]);
  await measure(join(bin, 'mkwsgiinstance'), ['-d', instance, '-u', `admin:${randomUUID()}`]);
  const settings = await readFile(conf, 'utf8');
  await writeFile(conf, settings.replace(/^ *<filestorage>$/m, '$&\n blob-dir $$INSTANCE/var/blobs'));
  await script();

  const run = await measure(join(bin, 'plone-importer'), ['--quiet', conf, 'Plone', source]);
  const arrived = Number(/items: (\d+)/.exec((await script()).output)?.[1]);
  if (!(arrived >= size)) throw new Error(`Plone has ${arrived} of ${size} items:\n${run.output}`);
  return { ...run, importer: 'Plone', size };
}

/** From the start of the process to its end. The kernel keeps the peak of its memory. */
async function measure(program: string, args: readonly string[]): Promise<Run> {
  const start = performance.now();
  const child = spawn(program, args, { stdio: ['ignore', 'pipe', 'pipe'] });
  let output = '';
  let kibibytes = 0;
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (chunk) => {
      output = (output + chunk).slice(-8000);
    });
  }
  const watch = setInterval(async () => {
    const status = await readFile(`/proc/${child.pid}/status`, 'utf8').catch(() => '');
    kibibytes = Math.max(kibibytes, Number(/VmHWM:\s+(\d+)/.exec(status)?.[1] ?? 0));
  }, 50);

  const [code] = await once(child, 'close').finally(() => clearInterval(watch));
  if (code !== 0) throw new Error(`${program} ended with ${code}:\n${output}`);
  return { seconds: (performance.now() - start) / 1000, megabytes: (kibibytes * 1024) / 1e6, output };
}

function printTable(results: readonly Result[]): void {
  const rateOf = ({ size, seconds }: Result): number => size / seconds;
  const plone = results.find(({ importer }) => importer === 'Plone');
  console.log(`Node ${process.version}, ${cpus().length} cores (${cpus()[0]?.model}), SQLite.\n`);
  console.log("| Importer | Items | Seconds | Items a second | Times Plone's rate | Peak memory (MB) |");
  console.log('| --- | ---: | ---: | ---: | ---: | ---: |');
  for (const result of results) {
    const cells = [
      result.importer,
      result.size.toLocaleString('en'),
      result.seconds.toFixed(1),
      rateOf(result).toFixed(1),
      plone ? (rateOf(result) / rateOf(plone)).toFixed(1) : '',
      result.megabytes.toFixed(0),
    ];
    console.log(`| ${cells.join(' | ')} |`);
  }
}
