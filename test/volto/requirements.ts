import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';

/** Finds what the walks run, or stops them all with what is missing. */
export default function setup(project) {
  project.provide('programs', { volto: voltoDirectory(), node: voltoNode(), chromium: chromiumPath() });
}

function voltoDirectory() {
  const named = process.env.PLEACH_VOLTO;
  if (!named)
    throw new Error(
      'Set PLEACH_VOLTO to the directory of a built Volto 19: the one with build/server.js. See docs/volto.md.',
    );
  if (!existsSync(join(named, 'build/server.js')))
    throw new Error(`PLEACH_VOLTO is ${named}, which has no build/server.js. Build Volto first.`);
  return resolve(named);
}

function voltoNode() {
  const node = process.env.PLEACH_VOLTO_NODE || process.execPath;
  if (!existsSync(node)) throw new Error(`PLEACH_VOLTO_NODE is ${node}, which doesn't exist.`);
  const version = execFileSync(resolve(node), ['--version'], { encoding: 'utf8' }).trim();
  if (!(Number.parseInt(version.slice(1), 10) >= 22))
    throw new Error(`Volto needs Node 22 or later, and ${node} is ${version}. Set PLEACH_VOLTO_NODE to one.`);
  return resolve(node);
}

function chromiumPath() {
  const found = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((directory) => ['chromium', 'chromium-browser'].map((name) => join(directory, name)))
    .find((path) => existsSync(path));
  if (!found) throw new Error('The walks need chromium or chromium-browser on the PATH.');
  return found;
}
