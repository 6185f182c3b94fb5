import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { commandLine, getJson } from './command.ts';

const passwordIn = (output) => /not shown again: (\S+)/.exec(output)?.[1];

test('the first start serves a welcome page and prints the password, and the second keeps both to itself', async () => {
  const pleach = await commandLine();
  const first = await pleach.serve();
  const password = passwordIn(first.output);
  expect(await (await fetch(new URL('/', first.url))).text()).toContain('Welcome to Pleach');
  expect(await first.stop()).toBe(0);

  const second = await pleach.serve();
  expect(passwordIn(second.output)).toBeUndefined();
  expect((await getJson(`${second.url}/@users`, `admin:${password}`)).status).toBe(200);

  const taken = await pleach.run(['serve', '--port', new URL(second.url).port]);
  expect([taken.code, taken.stderr]).toEqual([1, expect.stringContaining('another program uses the port')]);
});

test('a running server obeys what the user and site commands change', async () => {
  const pleach = await commandLine({ PLEACH_ADMIN_PASSWORD: 'chosen password', PLEACH_PROFILE: 'classic' });
  const { url, output } = await pleach.serve();
  const statusAs = async (credentials) => (await getJson(`${url}/@users`, credentials)).status;
  expect(output).not.toContain('chosen password');
  expect(await (await getJson(url)).json()).toHaveProperty('text');

  const added = await pleach.run(['user', 'add', 'deputy', '--roles', 'Manager']);
  expect(await statusAs(`deputy:${passwordIn(added.stdout)}`)).toBe(200);
  expect(await statusAs('admin:chosen password')).toBe(200);
  await pleach.run(['user', 'password', 'admin']);
  expect(await statusAs('admin:chosen password')).toBe(401);

  await pleach.run(['site', 'add', 'second']);
  expect((await getJson(new URL('/second', url))).status).toBe(200);
  expect((await pleach.run(['reindex'])).stderr).toContain('Choose one with --site: Plone, second');
  await pleach.run(['site', 'delete', 'second', '--yes']);
  expect((await getJson(new URL('/second', url))).status).toBe(404);
  expect((await pleach.run(['reindex'])).stdout).toBe('Indexed 1 items.\n');
});

test('a mistake ends with its cause and no stack', async () => {
  const pleach = await commandLine();
  await writeFile(join(pleach.directory, 'wrong.config.ts'), 'export default { adons: [] };');

  for (const [args, cause] of [
    [['serve', '--prot', '1'], 'Did you mean --port'],
    [['import', 'nowhere'], 'There is nothing at nowhere'],
    [['site', 'list', '--config', 'wrong.config.ts'], 'adons'],
    [['addon', 'install', 'nope'], "lists no add-on 'nope'"],
  ]) {
    const { code, stderr } = await pleach.run(args);
    expect([code, stderr]).toEqual([1, expect.stringContaining(cause)]);
    expect(stderr).not.toContain('    at ');
  }
});
