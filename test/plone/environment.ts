import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { readFile, rm, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';

const REQUIREMENTS = join(import.meta.dirname, 'requirements.txt');
const CACHE = join(import.meta.dirname, '.venv');

/** A virtual environment with Plone: the one that PLEACH_PLONE_VENV names, or a cached one from PyPI. */
export async function ploneEnvironment() {
  const named = process.env.PLEACH_PLONE_VENV;
  if (!named) return cachedEnvironment();
  if (!existsSync(join(named, 'bin/mkwsgiinstance')))
    throw new Error(`PLEACH_PLONE_VENV is ${named}, which has no Plone. Unset it to have one installed.`);
  return resolve(named);
}

export function run(program, args, options = {}) {
  return promisify(execFile)(program, args, { maxBuffer: 64 * 2 ** 20, ...options });
}

async function cachedEnvironment() {
  const digest = createHash('sha256')
    .update(await readFile(REQUIREMENTS))
    .digest('hex');
  // It is written last, so an interrupted installation starts again.
  const stamp = join(CACHE, `installed-${digest}`);
  if (existsSync(stamp)) return CACHE;

  console.log(`Installing Plone into ${CACHE}. This takes some minutes, once.`);
  await rm(CACHE, { recursive: true, force: true });
  await run('python3', ['-m', 'venv', CACHE]);
  await run(join(CACHE, 'bin/pip'), ['install', '--quiet', '--requirement', REQUIREMENTS]);
  await writeFile(stamp, '');
  return CACHE;
}
