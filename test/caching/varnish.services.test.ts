import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmod, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { runDueJobs } from '../../src/jobs/worker.ts';
import { freePort } from '../cluster/processes.ts';
import { paragraphs, startSite } from '../harness.ts';

/** With the configuration that the docs give. */
async function startVarnish(port, backendPort) {
  const directory = await mkdtemp(join(tmpdir(), 'pleach-varnish-'));
  await chmod(directory, 0o755);
  const example = await readFile(new URL('../../examples/varnish/default.vcl', import.meta.url), 'utf8');
  const vcl = join(directory, 'default.vcl');
  await writeFile(vcl, example.replace('"8080"', `"${backendPort}"`));
  const places = ['-a', `127.0.0.1:${port}`, '-T', 'none', '-f', vcl, '-n', join(directory, 'work')];
  const varnish = spawn('/usr/sbin/varnishd', ['-F', '-j', 'none', '-s', 'malloc,16m', ...places], {
    stdio: 'ignore',
  });
  await once(varnish, 'spawn');
  onTestFinished(async () => {
    varnish.kill();
    await once(varnish, 'exit');
    await rm(directory, { recursive: true, force: true });
  });
  await vi.waitFor(() => fetch(`http://127.0.0.1:${port}/`), { timeout: 40_000, interval: 200 });
}

test('Varnish keeps what visitors get, and the outbox purges what has changed', async () => {
  const port = await freePort();
  const proxy = `http://127.0.0.1:${port}`;
  const site = await startSite({ cache: { purgeUrls: [proxy] }, logLevel: 'error' });
  const { admin, instance, server, statements } = site;
  await server.listen({ host: '127.0.0.1', port: 0 });
  for (const path of ['/news', '/news/one', '/about'])
    await admin.add(path, paragraphs('Old'), { publish: true });
  await admin.add('/news/secret', { title: 'Marker' });
  const file = { data: btoa('Minutes'), encoding: 'base64', filename: 'a.bin' };
  await admin.add('/about/file', { '@type': 'File', file });

  // While the proxy is down, purges wait in the outbox.
  await runDueJobs(instance);
  const waiting = () => instance.database.reader.execute("select id from jobs where name = 'pleach.purge'");
  expect(await waiting()).not.toEqual([]);
  await startVarnish(port, server.server.address().port);
  site.advanceClock(60_000);
  await runDueJobs(instance);
  expect(await waiting()).toEqual([]);

  const ask = async (path, headers = {}) => {
    statements.length = 0;
    const response = await fetch(`${proxy}/Plone${path}`, {
      headers: { accept: 'application/json', ...headers },
    });
    return { status: response.status, text: await response.text(), fromProxy: statements.length === 0 };
  };
  const paths = ['/news', '/news/one', '/about', '/about/file/@@download/file'];
  const kept = async () => {
    await runDueJobs(instance);
    const found = [];
    for (const path of paths) if ((await ask(path, { cookie: '_statistics=1' })).fromProxy) found.push(path);
    return found;
  };
  expect(await kept()).toEqual([]);
  expect(await kept()).toEqual(paths);
  expect((await ask('/news', { accept: 'text/html' })).text).toContain('<!doctype html>');

  await admin.patch('/news/one', paragraphs('New'));
  expect(await kept()).toEqual(['/about', '/about/file/@@download/file']);
  expect(await ask('/news/one')).toMatchObject({ fromProxy: true, text: expect.stringContaining('New') });

  // Varnish passes these on from anyone, and the server believes its proxy.
  const forwarded = { 'x-forwarded-proto': 'https', 'x-forwarded-host': 'other.example' };
  expect((await ask('/about?first', forwarded)).text).toContain('https://other.example');
  expect((await ask('/about?first')).text).not.toContain('other.example');

  const { token } = (await admin.post('/@login', { login: 'admin', password: 'correct horse' })).body;
  for (const login of [{ cookie: `__ac=${token}` }, { authorization: `Bearer ${token}` }]) {
    expect((await ask('/news', login)).text).toContain('Marker');
    expect((await ask('/news')).text).not.toContain('Marker');
  }

  await admin.post('/about/@workflow/retract');
  await runDueJobs(instance);
  expect((await ask('/about/file/@@download/file')).status).toBe(401);
});
