import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ploneEnvironment, run } from './environment.ts';

const START_LIMIT = 180_000;
/** Lets Plone import fixture_sources.py, and keeps its bytecode out of this folder. */
const env = { ...process.env, PYTHONPATH: import.meta.dirname, PYTHONDONTWRITEBYTECODE: '1' };

/** Runs a fresh Plone on loopback for as long as the tests do. */
export default async function setup(project) {
  const bin = join(await ploneEnvironment(), 'bin');
  const home = await mkdtemp(join(tmpdir(), 'pleach-plone-'));
  const password = randomUUID();
  let stop = async () => {};
  const teardown = async () => {
    await stop();
    await rm(home, { recursive: true, force: true });
  };

  try {
    await makeInstance(bin, home, password);
    const child = spawn(join(bin, 'runwsgi'), ['-v', join(home, 'etc/zope.ini')], {
      env,
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    const exited = once(child, 'exit');
    process.once('exit', () => child.kill());
    stop = async () => {
      child.kill();
      await exited;
    };
    project.provide('plone', { origin: await originOf(child), password });
  } catch (error) {
    await teardown();
    throw error;
  }
  return teardown;
}

async function makeInstance(bin, home, password) {
  const conf = join(home, 'etc/zope.conf');
  await run(join(bin, 'mkwsgiinstance'), ['-d', home, '-u', `admin:${password}`]);
  await edit(conf, /^ *<filestorage>$/m, '$&\n     blob-dir $$INSTANCE/var/blobs');
  await edit(join(home, 'etc/zope.ini'), /^host = .*\nport = .*$/m, 'host = 127.0.0.1\nport = 0');
  await run(join(bin, 'zconsole'), ['run', conf, join(import.meta.dirname, 'create-sites.py')], { env });
}

async function edit(file, pattern, replacement) {
  const text = await readFile(file, 'utf8');
  if (!pattern.test(text)) throw new Error(`${file} has nothing that matches ${pattern}.`);
  await writeFile(file, text.replace(pattern, replacement));
}

/** The system picks the port, and the server names it in its log. */
function originOf(child) {
  return new Promise((resolve, reject) => {
    let log = '';
    const fail = (what) => reject(new Error(`Plone ${what}:\n${log}`));
    setTimeout(() => fail(`didn't start in ${START_LIMIT / 1000} s`), START_LIMIT).unref();
    child.once('exit', () => fail('ended early'));
    child.stderr.on('data', (chunk) => {
      log = (log + chunk).slice(-8000);
      const origin = /Serving on (http:\/\/127\.0\.0\.1:\d+)\s/.exec(log)?.[1];
      if (origin) resolve(origin);
    });
  });
}
