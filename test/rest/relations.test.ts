import { expect, test } from 'vitest';
import { paragraphs, SITE_URL, startSite } from '../harness.ts';

const PUBLISH = { publish: true };
const users = {
  editor: ['Editor'],
  reader: ['Reader'],
  member: ['Member'],
  reviewer: ['Reviewer'],
  contributor: ['Contributor'],
};
const linkTo = (url) => paragraphs([{ type: 'link', data: { url }, children: [{ text: 'there' }] }]);
const short = (item) => item['@id'].slice(SITE_URL.length);
const entry = (relation, source, target) => ({ relation, source, target });

async function breaches(client, ...items) {
  const found = await client.read(`/@linkintegrity?${items.map(({ UID }) => `uids=${UID}`).join('&')}`);
  return Object.fromEntries(found.map((each) => [short(each), each.breaches.map(short).sort()]));
}

async function pairs(client, query) {
  const { relations } = await client.read(`/@relations?${query}`);
  return Object.entries(relations).flatMap(([name, { items }]) =>
    items.map(({ source, target }) => `${short(source)} ${name} ${short(target)}`),
  );
}

async function threePages() {
  const site = await startSite({ users });
  await site.admin.add('/a', {}, PUBLISH);
  await site.admin.add('/b', { title: 'Wheel' }, PUBLISH);
  await site.admin.add('/closed');
  return site;
}

test('L4: links in nested blocks and relations are breaches, but not those from inside the deleted set', async () => {
  const { admin } = await startSite();
  const folder = await admin.add('/folder');
  await admin.add('/folder/page');
  await admin.add('/folder/inside', linkTo('/folder/page'));
  const grid = await admin.add('/grid', {
    blocks: { g: { '@type': 'gridBlock', ...linkTo('/folder/page') } },
  });
  await admin.add('/related', { relatedItems: ['/folder'] });

  expect(await breaches(admin, folder)).toEqual({ '/folder': ['/related'], '/folder/page': ['/grid'] });
  expect(await breaches(admin, folder, grid)).toEqual({ '/folder': ['/related'], '/grid': [] });
  expect((await admin.read(`/@linkintegrity?uids=${folder.UID}`))[0].items_total).toBe(2);
  await admin.delete('/related');
  expect((await breaches(admin, folder))['/folder']).toEqual([]);
});

test('L4: a link in rich text is a breach', async () => {
  const { admin } = await startSite({ profile: 'classic' });
  const target = await admin.add('/target');
  await admin.add('/source', { text: { data: '<a href="/target">there</a>', 'content-type': 'text/html' } });
  expect(await breaches(admin, target)).toEqual({ '/target': ['/source'] });
});

test('L4, T6: link integrity names nothing that is closed to the caller', async () => {
  const { admin, visitor } = await startSite();
  const target = await admin.add('/target', {}, PUBLISH);
  const closed = await admin.add('/closed', linkTo('/target'));
  expect(await breaches(visitor, target)).toEqual({ '/target': [] });
  expect((await visitor.get(`/@linkintegrity?uids=${closed.UID}`)).status).toBe(404);
  expect((await admin.get('/@linkintegrity')).status).toBe(400);
});

test('T6: relations and their counts need View on both ends', async () => {
  const { admin, visitor } = await threePages();
  const items = [
    entry('part', '/a', '/b'),
    entry('part', '/a', '/closed'),
    entry('relatedItems', '/closed', '/a'),
  ];
  expect((await admin.post('/@relations', { items })).status).toBe(204);

  expect((await admin.read('/@relations')).stats).toEqual({ part: 2, relatedItems: 1 });
  expect((await visitor.read('/@relations')).stats).toEqual({ part: 1 });
  expect(await pairs(visitor, 'source=/a')).toEqual(['/a part /b']);
  expect(await pairs(visitor, 'target=/a')).toEqual([]);
  expect((await visitor.get('/@relations?source=/closed')).status).toBe(404);
  for (const narrowed of ['query_target=wheel', 'query_target=/b', 'max=1']) {
    expect(await pairs(admin, `relation=part&${narrowed}`)).toEqual(['/a part /b']);
  }
});

test('a relation that is a field changes the field, and a free one outlives edits and a rebuild', async () => {
  const { admin } = await threePages();
  await admin.post('/@relations', { items: [entry('part', '/a', '/b'), entry('relatedItems', '/a', '/b')] });
  expect((await admin.read('/a')).relatedItems.map(short)).toEqual(['/b']);
  await admin.patch('/a', linkTo('/b'));
  expect((await admin.post('/@relations/rebuild')).status).toBe(204);
  expect(await pairs(admin, 'source=/a')).toEqual([
    '/a isReferencing /b',
    '/a part /b',
    '/a relatedItems /b',
  ]);

  expect((await admin.send('DELETE', '/@relations', { target: '/b' })).status).toBe(204);
  expect(await pairs(admin, 'source=/a')).toEqual(['/a isReferencing /b']);
  expect((await admin.read('/a')).relatedItems).toEqual([]);
});

test('a relation to a deleted item is broken', async () => {
  const { admin } = await threePages();
  await admin.patch('/a', { relatedItems: ['/b'] });
  expect((await admin.get('/@relations?onlyBroken=true')).status).toBe(204);
  await admin.delete('/b');
  expect((await admin.read('/@relations')).broken).toEqual({ relatedItems: 1 });
  expect((await admin.read('/@relations?onlyBroken=true')).relations).toEqual({
    relatedItems: { items: [`${SITE_URL}/a`], items_total: 1 },
  });
});

test('one wrong relation fails them all, each with its reason', async () => {
  const { admin } = await threePages();
  const wrong = [
    entry('part', '/a', '/none'),
    entry('title', '/a', '/b'),
    entry('isReferencing', '/a', '/b'),
    entry('', '/a', '/b'),
  ];
  const { status, body } = await admin.post('/@relations', { items: [entry('part', '/a', '/b'), ...wrong] });
  expect(status).toBe(422);
  expect(body.error.failed.map(([failed]) => failed)).toEqual(wrong);
  expect(await pairs(admin, 'source=/a')).toEqual([]);
  expect((await admin.send('DELETE', '/@relations', {})).status).toBe(400);
  expect((await admin.post('/@relations', { items: 'all' })).status).toBe(400);
});

test('only editors change relations, not past a lock, and only a Manager rebuilds', async () => {
  const { admin, as, visitor } = await threePages();
  const body = { items: [entry('part', '/a', '/b')] };
  for (const client of [visitor, ...['member', 'reader', 'reviewer', 'contributor'].map((id) => as(id))]) {
    expect((await client.post('/@relations', body)).status).toBe(401);
    expect((await client.send('DELETE', '/@relations', body)).status).toBe(401);
  }
  expect((await as('editor').post('/@relations', body)).status).toBe(204);
  expect((await as('editor').post('/@relations/rebuild')).status).toBe(401);
  await admin.post('/a/@lock');
  expect((await as('editor').send('DELETE', '/@relations', body)).status).toBe(422);
});
