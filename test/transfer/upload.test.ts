import { readFile } from 'node:fs/promises';
import { expect, test } from 'vitest';
import { writeImport } from '../../src/store/imports.ts';
import { startImport } from '../../src/transfer/sources/uploaded-import.ts';
import { ORIGIN, startSite } from '../harness.ts';
import { listen } from './mock-plone.ts';
import { oneFileExport, zipOf } from './sources.ts';

const PAGE = '/@@transfer-controlpanel';

async function upload(client, path, bytes, fields = {}, headers = {}) {
  const form = new FormData();
  form.set('file', new Blob([bytes]), 'site.zip');
  for (const [name, value] of Object.entries(fields)) form.set(name, value);
  const encoded = new Response(form);
  const type = encoded.headers.get('content-type');
  return client.post(path, Buffer.from(await encoded.arrayBuffer()), { 'content-type': type, ...headers });
}

test('what @export gives, @import takes, after a dry run that changes nothing', async () => {
  const [from, to] = [await startSite(), await startSite()];
  await from.admin.add('/a', { title: 'Moved' });
  const { headers, bytes } = await from.admin.post('/@export');
  expect(headers['content-type']).toBe('application/zip');

  expect((await upload(to.admin, '/@import', bytes, { dry_run: '1' })).body).toMatchObject({
    dry_run: true,
    added: 1,
  });
  expect((await to.admin.get('/a')).status).toBe(404);
  const { body } = await upload(to.admin, '/@import', bytes);
  expect(body).toMatchObject({ status: 'success', dry_run: false, added: 1 });
  expect((await to.admin.read('/a')).title).toBe('Moved');
  expect((await to.admin.read('/@import')).report).toEqual(body.report);
});

test('only Managers may', async () => {
  const site = await startSite({ users: { steward: ['Site Administrator'] } });
  const bytes = await readFile(await zipOf(oneFileExport()));
  for (const client of [site.visitor, site.as('steward')]) {
    const replies = [
      await client.post('/@export'),
      await client.get('/@import'),
      await client.post('/@@export-site'),
    ];
    for (const path of ['/@import', PAGE]) replies.push(await upload(client, path, bytes));
    for (const { status } of replies) expect([401, 403]).toContain(status);
  }
  expect((await site.admin.get('/leaves')).status).toBe(404);
});

test("no URL is fetched on a site user's word (X7), and a wrong file is named", async () => {
  const site = await startSite();
  const { origin, requests } = await listen((_url, _request, response) => response.end('x'));
  const file = { download: `${origin}/Plone/f/@@download/file`, filename: 'a.txt' };
  const items = [{ '@id': `${origin}/Plone/f`, '@type': 'File', UID: 'f', title: 'F', file }];

  expect((await site.admin.post('/@import', { url: origin })).status).toBe(400);
  expect((await upload(site.admin, '/@import', origin)).body.message).toContain(
    'site.zip is no Plone export',
  );
  expect((await upload(site.admin, '/@import', JSON.stringify(items), { blobs: origin })).body.added).toBe(1);
  expect(requests).toEqual([]);
});

test('the page answers at once, and has the report when its user comes back', async () => {
  const site = await startSite();
  const bytes = await readFile(await zipOf(oneFileExport({ named: 'a/absent' })));
  expect((await upload(site.admin, PAGE, bytes, {}, { accept: 'text/html', origin: ORIGIN })).status).toBe(
    303,
  );
  await expect
    .poll(async () => (await site.admin.page(PAGE)).text, { timeout: 20_000 })
    .toContain('New items: 1.');
  expect((await site.admin.page(PAGE)).text).toContain('a/absent');
});

test('a site runs one import at a time', async () => {
  const site = await startSite();
  const bytes = await readFile(await zipOf(oneFileExport()));
  const { finished } = await startImport(await site.scope('admin'), async (save) => {
    await save('first.zip', [bytes]);
    expect((await upload(site.admin, '/@import', bytes)).status).toBe(409);
    expect((await site.admin.page(PAGE)).headers.refresh).toBe('5');
    return { isDryRun: false };
  });
  expect(await finished).toMatchObject({ state: 'done', file: 'first.zip' });
});

test('an import that ended with its process is shown as such, and blocks no other', async () => {
  const site = await startSite();
  const { id } = (await site.scope()).site;
  const status = { state: 'running', file: 'old.zip', isDryRun: false, done: 0 };
  const run = { run: 'dead', heldUntil: Date.now() + 60_000, status };
  await site.instance.database.write((db) => writeImport(db, id, run, Date.now()));
  site.advanceClock(10 * 60_000);

  expect((await site.admin.page(PAGE)).text).toContain('It stopped before its end.');
  expect(
    (await upload(site.admin, '/@import', await readFile(await zipOf(oneFileExport())))).body.added,
  ).toBe(1);
});
