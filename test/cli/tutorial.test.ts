import { mkdir, readFile, symlink, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { commandLine, getJson, PROJECT, runNode } from './command.ts';

/** What `npm install` would give, from this checkout. */
async function linkDependencies(directory) {
  const { devDependencies } = JSON.parse(await readFile(join(directory, 'package.json'), 'utf8'));
  await mkdir(join(directory, 'node_modules/@types'), { recursive: true });
  for (const [name, range] of Object.entries(devDependencies)) {
    const target = range.startsWith('file:')
      ? join(directory, range.slice('file:'.length))
      : join(PROJECT, 'node_modules', name);
    await symlink(target, join(directory, 'node_modules', name));
  }
}

async function expectGreen(cwd) {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('VITEST')));
  for (const args of [['node_modules/vitest/vitest.mjs', 'run'], ['node_modules/typescript/bin/tsc']]) {
    const { code, stdout, stderr } = await runNode(args, { cwd, env });
    expect(code, stdout + stderr).toBe(0);
  }
}

test('the tutorial leads from the scaffold to the example, whose tests and types pass at both ends', async () => {
  const pleach = await commandLine();
  const addon = join(pleach.directory, 'conference');
  expect((await pleach.run(['addon', 'new', 'conference'])).code).toBe(0);
  expect((await pleach.run(['addon', 'new', 'conference'])).stderr).toContain('it exists already');
  await linkDependencies(addon);
  await expectGreen(addon);

  const tutorial = await readFile(join(PROJECT, 'docs/tutorial.md'), 'utf8');
  const files = [...tutorial.matchAll(/^```ts title=(\S+)\n(.*?)^```$/gms)];
  expect(files).toHaveLength(5);
  for (const [, path, code] of files) {
    expect(code).toBe(await readFile(join(PROJECT, 'examples/conference', path), 'utf8'));
    await writeFile(join(addon, path), code);
  }
  await expectGreen(addon);

  expect((await pleach.run(['addon', 'install', 'conference'], addon)).stdout).toContain(
    'Installed conference',
  );
  const { url } = await pleach.serve([], addon);
  expect(await (await fetch(`${url}/@schedule`)).json()).toEqual([]);

  expect((await pleach.run(['addon', 'list'])).stdout).toContain('installed, but not in the configuration');
  await pleach.run(['addon', 'uninstall', 'conference']);
  expect((await getJson(`${url}/@schedule`)).status).toBe(404);
}, 120_000);
