// Plone 6.2 in production mode, with the generated content.
import { execFile, spawn } from 'node:child_process';
import { createHash, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { cp, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { ENTRIES, fieldsOf, PASSWORD, SITES } from './content.ts';
import { type RunningServer, startProgram } from './servers.ts';

const SEED_SCRIPT = join(import.meta.dirname, 'plone-seed.py');

/** Debug mode is off by default. Each thread's cache holds both sites with their catalogs. */
const zopeConf = (home: string): string => `instancehome ${home}
<zodb_db main>
  cache-size 500000
  <filestorage>
    path ${home}/var/Data.fs
    blob-dir ${home}/var/blobs
  </filestorage>
  mount-point /
</zodb_db>
<environment>
  CHAMELEON_CACHE ${home}/var/cache
</environment>
`;

/** Waitress with its default threads, and no access log. It names its port at the level INFO. */
const ZOPE_INI = `[app:zope]
use = egg:Zope#main
zope_conf = %(here)s/zope.conf
[server:main]
use = egg:waitress#main
host = 127.0.0.1
port = 0
[pipeline:main]
pipeline = egg:Zope#httpexceptions zope
[loggers]
keys = root, waitress, queue
[handlers]
keys = console
[formatters]
keys =
[logger_root]
level = ERROR
handlers = console
[logger_waitress]
level = INFO
handlers =
qualname = waitress
[logger_queue]
level = ERROR
handlers =
qualname = waitress.queue
[handler_console]
class = StreamHandler
args = (sys.stdout,)
`;

/** Makes an instance in `home` from the one in `seeded`, which is made first where it is missing or stale. */
export async function copyPlone(venv: string, seeded: string, home: string): Promise<void> {
  await seedPlone(venv, seeded);
  await makeInstance(venv, home);
  await cp(join(seeded, 'var'), join(home, 'var'), { recursive: true });
}

export function startPlone(venv: string, home: string): Promise<RunningServer> {
  return startProgram(join(venv, 'bin/runwsgi'), [join(home, 'etc/zope.ini')]);
}

async function seedPlone(venv: string, home: string): Promise<void> {
  const sites = SITES.map(({ name, profile }) => ({
    name,
    profile,
    entries: ENTRIES.map((entry) => ({ ...entry, fields: fieldsOf(entry, profile) })),
  }));
  const content = JSON.stringify({ password: PASSWORD, sites });
  const digest = createHash('sha256').update(content).digest('hex');
  // It is written last, so seeding that was cut short starts again.
  const stamp = join(home, `seeded-${digest}`);
  if (existsSync(stamp)) return;

  console.error('Seeding Plone. This takes some minutes.');
  await rm(home, { recursive: true, force: true });
  await makeInstance(venv, home);
  const file = join(home, 'content.json');
  await writeFile(file, content);
  const child = spawn(join(venv, 'bin/zconsole'), ['run', join(home, 'etc/zope.conf'), SEED_SCRIPT], {
    env: { ...process.env, BENCH_CONTENT: file },
    stdio: ['ignore', process.stderr, process.stderr],
  });
  const [code] = await once(child, 'exit');
  if (code !== 0) throw new Error(`Seeding Plone ended with ${code}.`);
  await writeFile(stamp, '');
}

async function makeInstance(venv: string, home: string): Promise<void> {
  await promisify(execFile)(join(venv, 'bin/mkwsgiinstance'), ['-d', home, '-u', `admin:${randomUUID()}`]);
  await writeFile(join(home, 'etc/zope.conf'), zopeConf(home));
  await writeFile(join(home, 'etc/zope.ini'), ZOPE_INI);
}
