import { expect, test } from 'vitest';
import { SITE_URL, startSite } from '../harness.ts';

const users = {
  editor: ['Editor'],
  reader: ['Reader'],
  member: ['Member'],
  reviewer: ['Reviewer'],
  keeper: ['Site Administrator'],
};
const named = (...paths) => ({ items: paths.map((path) => ({ path })) });
const listed = async (client, path) => (await client.read(path)).items.map((alias) => alias.path);
const CSV = { 'content-type': 'text/csv' };

async function twoPages() {
  const site = await startSite({ users });
  await site.admin.add('/a', {}, { publish: true });
  await site.admin.add('/b');
  return site;
}

test('L3: an alias redirects, follows a rename, and ends when it is removed', async () => {
  const { admin, visitor } = await twoPages();
  expect((await admin.post('/a/@aliases', named('/old'))).status).toBe(204);
  await admin.patch('/a', { id: 'c' });
  expect((await visitor.get('/old')).headers.location).toBe(`${SITE_URL}/c`);
  expect((await admin.read('/c?expand=aliases'))['@components'].aliases.items).toMatchObject([
    { path: '/a', 'redirect-to': '/c', manual: false },
    { path: '/old', 'redirect-to': '/c', manual: true },
  ]);
  expect((await admin.send('DELETE', '/b/@aliases', named('/old'))).status).toBe(400);
  expect((await admin.send('DELETE', '/c/@aliases', named('/old'))).status).toBe(204);
  expect((await visitor.get('/old')).status).toBe(404);
});

test("the root filters and batches all aliases, but not a deleted item's", async () => {
  const { admin } = await twoPages();
  await admin.post('/@aliases', { items: [{ path: '/x_1', 'redirect-to': '/a', datetime: '2022-05-05' }] });
  await admin.patch('/b', { id: 'c' });
  for (const filter of ['query=_', 'manual=yes', 'end=2023-01-01', 'b_start=1']) {
    expect(await listed(admin, `/@aliases?${filter}`)).toEqual(['/x_1']);
  }
  expect(await listed(admin, '/@aliases?start=2023-01-01&manual=&query=')).toEqual(['/b']);
  expect(await admin.read('/@aliases?b_size=1')).toMatchObject({
    items_total: 2,
    links: { next: expect.any(String) },
  });
  expect((await admin.get('/@aliases?start=soon')).status).toBe(400);
  await admin.delete('/c');
  expect(await listed(admin, '/@aliases')).toEqual(['/x_1']);
});

test('one wrong alias adds none', async () => {
  const { admin } = await twoPages();
  await admin.post('/b/@aliases', named('/taken'));
  for (const path of ['/taken', '/b', '/', 'bare', 'https://example.org/x', '/x?y', '/x/@search', '/../x']) {
    expect((await admin.post('/a/@aliases', named('/fine', path))).status, path).toBe(400);
  }
  expect(await listed(admin, '/@aliases')).toEqual(['/taken']);
});

test("editors manage an item's aliases, and administrators the site's", async () => {
  const { as, visitor } = await twoPages();
  for (const client of [visitor, as('member'), as('reader'), as('reviewer')]) {
    expect((await client.get('/a/@aliases')).status).toBe(401);
    expect((await client.post('/a/@aliases', named('/x'))).status).toBe(401);
    expect((await client.read('/a?expand=aliases'))['@components'].aliases.items).toBeUndefined();
  }
  expect((await as('editor').post('/a/@aliases', named('/x'))).status).toBe(204);
  expect((await as('editor').get('/@aliases')).status).toBe(401);
  expect((await as('editor').send('DELETE', '/@aliases', named('/x'))).status).toBe(401);
  expect((await as('editor').read('/?expand=aliases'))['@components'].aliases.items).toBeUndefined();
  expect(await listed(as('keeper'), '/@aliases')).toEqual(['/x']);
});

test('CSV comes out as it went in, and a wrong row is named', async () => {
  const { admin } = await twoPages();
  const csv = 'old path,new path,datetime,manual\r\n/café 100%25,/a,2022/01/01 00:00:00 GMT+0,False\r\n';
  expect((await admin.post('/@aliases', csv, CSV)).status).toBe(204);
  expect((await admin.post('/@aliases', csv, CSV)).status).toBe(204);

  const refused = await admin.post('/@aliases', 'Old Path;New Path\n/x;/a\n/y;/none\n', CSV);
  expect(refused.body.message).toBe("The file, line 3: This site has no item '/none'.");
  expect((await admin.get('/@aliases', { accept: 'text/csv' })).text).toBe(csv);
});
