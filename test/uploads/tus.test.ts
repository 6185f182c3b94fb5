import { randomBytes } from 'node:crypto';
import { statSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { request } from 'node:http';
import { join } from 'node:path';
import { Upload } from 'tus-js-client';
import { expect, test, vi } from 'vitest';
import { runDueJobs } from '../../src/jobs/worker.ts';
import { ORIGIN, PASSWORD, SITE_URL, startSite } from '../harness.ts';

const TUS = { 'tus-resumable': '1.0.0' };
const PART = { ...TUS, 'content-type': 'application/offset+octet-stream' };
const authorization = `Basic ${btoa(`admin:${PASSWORD}`)}`;

const begin = (client, length, path = '/@tus-upload') =>
  client.post(path, undefined, {
    ...TUS,
    'upload-length': String(length),
    'upload-metadata': `filename ${btoa('a.txt')}`,
  });
const send = (client, url, offset, text) =>
  client.patch(url, Buffer.from(text), { ...PART, 'upload-offset': String(offset) });
const offsetAt = async (client, url) =>
  (await client.send('HEAD', url, undefined, TUS)).headers['upload-offset'];

test('a real tus client uploads a file in parts', async () => {
  const { server, admin } = await startSite();
  const origin = await server.listen({ host: '127.0.0.1', port: 0 });
  const bytes = randomBytes(1_000_000);
  await new Promise((onSuccess, onError) => {
    const options = {
      endpoint: `${origin}/Plone/@tus-upload`,
      headers: { authorization },
      chunkSize: 300_000,
    };
    new Upload(bytes, {
      ...options,
      metadata: { filename: 'Größe.bin' },
      retryDelays: null,
      onSuccess,
      onError,
    }).start();
  });
  expect((await admin.read('/grosse.bin')).title).toBe('Größe.bin');
  expect((await admin.get('/grosse.bin/@@download/file')).bytes.equals(bytes)).toBe(true);
});

test('I5: an upload resumes in another process, from the last byte of a connection that broke', async () => {
  const first = await startSite();
  const url = (await begin(first.admin, 10)).headers.location;
  const origin = await first.server.listen({ host: '127.0.0.1', port: 0 });
  const headers = { ...PART, authorization, 'upload-offset': '0', 'content-length': '10' };
  const broken = request(url.replace(ORIGIN, origin), { method: 'PATCH', headers }).on(
    'error',
    () => undefined,
  );
  broken.write('abcd');
  const arrived = () => readdir(join(first.storage.data, 'uploads'), { recursive: true });
  const sizes = async () =>
    (await arrived()).map((name) => statSync(join(first.storage.data, 'uploads', name)).size);
  await vi.waitFor(async () => expect(await sizes()).toContain(4), { timeout: 10_000 });
  broken.destroy();

  const { admin } = await startSite({ storage: first.storage });
  await vi.waitFor(async () => expect(await offsetAt(admin, url)).toBe('4'), { timeout: 10_000 });
  expect((await send(admin, url, 4, 'efghij')).headers.location).toBe(`${SITE_URL}/a.txt`);
  expect((await admin.get('/a.txt/@@download/file')).text).toBe('abcdefghij');
  expect(await arrived()).toEqual([]);
});

test('I5: too much gives 413, a wrong offset 409, and a repeated last part no second item', async () => {
  const { admin } = await startSite();
  expect((await begin(admin, 2 ** 40)).status).toBe(413);
  const url = (await begin(admin, 4)).headers.location;
  expect([(await send(admin, url, 0, 'abcde')).status, (await send(admin, url, 2, 'cd')).status]).toEqual([
    413, 409,
  ]);

  const twice = await Promise.all([send(admin, url, 0, 'abcd'), send(admin, url, 0, 'abcd')]);
  expect(twice.map(({ status }) => status).sort()).toEqual([204, 409]);
  expect((await send(admin, url, 4, '')).headers.location).toBe(`${SITE_URL}/a.txt`);
  expect((await admin.read('/')).items_total).toBe(1);
});

test('an upload is closed to others, needs its right until the end, and loses nothing by a refusal', async () => {
  const site = await startSite({ users: { author: ['Contributor'] } });
  const author = site.as('author');
  expect((await begin(site.visitor, 2)).status).toBe(401);
  const url = (await begin(author, 2)).headers.location;
  expect([
    (await send(site.admin, url, 0, 'ab')).status,
    (await send(site.visitor, url, 0, 'ab')).status,
  ]).toEqual([404, 404]);

  await site.admin.patch('/@users/author', { roles: { Contributor: false } });
  expect((await send(author, url, 0, 'ab')).status).toBe(401);
  expect((await author.send('HEAD', url, undefined, TUS)).status).toBe(409);
  await site.admin.patch('/@users/author', { roles: { Contributor: true } });
  expect((await send(author, url, 2, '')).status).toBe(204);
  expect((await author.get('/a.txt/@@download/file')).text).toBe('ab');
});

test('a file can be replaced, also by an empty one, and an abandoned upload is removed after a day', async () => {
  const site = await startSite();
  const { admin } = site;
  await admin.add('/file', { '@type': 'File', file: { data: 'old' } });
  await send(admin, (await begin(admin, 3, '/file/@tus-replace')).headers.location, 0, 'new');
  expect((await admin.get('/file/@@download/file')).text).toBe('new');
  await begin(admin, 0, '/file/@tus-replace');
  expect((await admin.read('/file')).file.size).toBe(0);
  expect((await begin(admin, 3, '/@tus-replace')).body.message).toContain('no main file field');

  const url = (await begin(admin, 9)).headers.location;
  await send(admin, url, 0, 'part');
  site.advanceClock(25 * 3_600_000);
  await runDueJobs(site.instance);
  expect([
    (await send(admin, url, 4, 'x')).status,
    await readdir(join(site.storage.data, 'uploads')),
  ]).toEqual([404, []]);
});
