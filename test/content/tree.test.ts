import { describe, expect, test } from 'vitest';
import { moveItem } from '../../src/content/move.ts';
import { share } from '../../src/content/share.ts';
import { paragraphs, pathsOf, SITE_URL, startSite } from '../harness.ts';

const everything = async (client) => pathsOf(await client.read('/@search?b_size=100')).sort();
const grant = async (site, item, id, role) =>
  share(await site.scope(), { item, entries: [{ id, roles: { [role]: true } }] });

async function siteWithTree(options = {}) {
  const site = await startSite(options);
  for (const path of ['/a', '/a/x', '/a/x/deep', '/a-b', '/b'])
    await site.admin.add(path, paragraphs('walnut'));
  return site;
}

describe('moving', () => {
  test("T3: keeps UIDs and the descendants' dates, states and history, and indexes no text", async () => {
    const site = await siteWithTree();
    const { admin } = site;
    await admin.publish('/a/x/deep');
    const before = await admin.read('/a/x/deep?expand=workflow');

    site.advanceClock(60_000);
    site.statements.length = 0;
    const reply = await admin.post('/b/@move', { source: '/a' });
    expect(reply.body).toEqual([{ source: `${SITE_URL}/a`, target: `${SITE_URL}/b/a` }]);
    expect(site.statements.filter((text) => text.includes('item_text'))).toEqual([]);

    const after = await admin.read('/b/a/x/deep?expand=workflow');
    expect(after).toMatchObject({ UID: before.UID, modified: before.modified, review_state: 'published' });
    expect(after['@components'].workflow.history).toEqual(before['@components'].workflow.history);
    expect(await everything(admin)).toEqual(['/', '/a-b', '/b', '/b/a', '/b/a/x', '/b/a/x/deep']);
    expect((await admin.read('/b/@search?SearchableText=walnut')).items_total).toBe(4);
  });

  test('takes as many statements for many items as for few', async () => {
    const site = await siteWithTree();
    const statementsToMove = async (to) => {
      site.statements.length = 0;
      await moveItem(await site.scope(), { item: { uid }, to });
      return site.statements.length;
    };
    const { UID: uid } = await site.admin.read('/a');
    const few = await statementsToMove('/b');
    for (let count = 0; count < 30; count += 1) await site.admin.add(`/b/a/x/page-${count}`);
    expect(await statementsToMove('/a-b')).toBe(few);
  });

  test('T1: the next read and search obey the rights of the new place, at any depth', async () => {
    const site = await siteWithTree({ users: { reader: ['Member'] } });
    const reader = site.as('reader');
    await grant(site, '/b', 'reader', 'Reader');

    await site.admin.post('/b/@move', { source: '/a' });
    expect((await reader.get('/b/a/x/deep')).status).toBe(200);
    expect(await everything(reader)).toEqual(['/', '/b', '/b/a', '/b/a/x', '/b/a/x/deep']);

    await site.admin.post('/@move', { source: '/b/a' });
    expect((await reader.get('/a/x/deep')).status).toBe(401);
    expect(await everything(reader)).toEqual(['/', '/b']);
  });

  test('T3, X4: one bad source stops them all', async () => {
    const { admin } = await siteWithTree();
    const before = await everything(admin);

    const intoItself = await admin.post('/a/x/@move', { source: ['/b', '/a'] });
    expect([intoItself.status, intoItself.body.message]).toEqual([
      400,
      expect.stringContaining('into itself'),
    ]);
    expect((await admin.post('/a/@move', { source: ['/b', '/nope'] })).body.message).toContain("'/nope'");
    expect((await admin.post('/a/@move', { source: '/' })).status).toBe(403);
    expect(await everything(admin)).toEqual(before);
  });

  test('two processes that move two folders into each other form no cycle', async () => {
    const one = await siteWithTree();
    const other = await startSite({ storage: one.storage });
    const [a, b] = await Promise.all([one.admin.read('/a'), other.admin.read('/b')]);

    const outcomes = await Promise.allSettled([
      moveItem(await one.scope(), { item: { uid: a.UID }, to: { uid: b.UID } }),
      moveItem(await other.scope(), { item: { uid: b.UID }, to: { uid: a.UID } }),
    ]);
    expect(outcomes.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
    expect(await everything(one.admin)).toHaveLength(6);
  });

  test("can't be used to take over items that the actor may not delete", async () => {
    const site = await siteWithTree({ users: { editor: ['Contributor'] } });
    await grant(site, '/a', 'editor', 'Editor');
    await share(await site.scope(), { item: '/a/x/deep', inherit: false });
    await site.as('editor').add('/mine');
    expect((await site.as('editor').post('/mine/@move', { source: '/a/x' })).status).toBe(401);
  });
});

describe('L3: an old path', () => {
  const locationOf = async (client, path, method = 'GET') => {
    const { status, headers } = await client.send(method, path);
    return `${status} ${headers.location?.slice(SITE_URL.length) ?? ''}`.trim();
  };

  test('redirects in one hop, with ++api++, the endpoint and the query', async () => {
    const { admin } = await siteWithTree();
    await admin.patch('/a', { id: 'c' });
    await admin.post('/b/@move', { source: '/c/x' });
    await admin.patch('/b', { id: 'd' });

    expect(await locationOf(admin, '/a/x/deep')).toBe('301 /d/x/deep');
    expect(await locationOf(admin, '/++api++/a/x/@search?b_size=2')).toBe(
      '301 /++api++/d/x/@search?b_size=2',
    );
    expect(await locationOf(admin, '/a', 'PATCH')).toBe('308 /c');
    await admin.add('/c/later');
    expect(await locationOf(admin, '/a/later')).toBe('301 /c/later');
  });

  test('makes no loop from A to B to A, and gives way to a new item', async () => {
    const { admin } = await siteWithTree();
    await admin.patch('/a', { id: 'c' });
    await admin.patch('/c', { id: 'a' });
    expect(await locationOf(admin, '/a/x')).toBe('200');
    expect(await locationOf(admin, '/a/nope')).toBe('404');
    expect(await locationOf(admin, '/c/x')).toBe('301 /a/x');

    await admin.add('/c');
    expect(await locationOf(admin, '/c')).toBe('200');
    expect(await locationOf(admin, '/c/nope')).toBe('404');
  });

  test('tells the new place only to those who may view it, and ends with the item', async () => {
    const { admin, visitor } = await siteWithTree();
    await admin.patch('/a', { id: 'secret-name' });
    expect(await locationOf(visitor, '/a')).toBe('401');
    await admin.delete('/secret-name');
    expect(await locationOf(admin, '/a')).toBe('404');
  });
});

describe('copying', () => {
  test('makes new private items that belong to the actor, and names them as Plone does', async () => {
    const site = await siteWithTree({ users: { author: ['Contributor'] } });
    const author = site.as('author');
    await site.admin.publish('/a/x');

    const { body } = await author.post('/@copy', { source: ['/a', `${SITE_URL}/a`] });
    expect(body.map(({ target }) => target)).toEqual([`${SITE_URL}/copy_of_a`, `${SITE_URL}/copy2_of_a`]);
    const copy = await author.read('/copy_of_a/x?expand=workflow');
    expect(copy.UID).not.toBe((await author.read('/a/x')).UID);
    expect(copy['@components'].workflow.history).toMatchObject([
      { actor: 'author', review_state: 'private' },
    ]);
    expect((await author.patch('/copy_of_a/x/deep', { title: 'Mine' })).status).toBe(204);
  });

  test('into its own subtree copies that subtree once', async () => {
    const { admin } = await siteWithTree();
    await admin.post('/a/x/@copy', { source: '/a' });
    expect((await everything(admin)).filter((path) => path.startsWith('/a/x/a'))).toEqual([
      '/a/x/a',
      '/a/x/a/x',
      '/a/x/a/x/deep',
    ]);
  });

  test("T5: needs View, and leaves out the descendants that the actor can't view", async () => {
    const site = await siteWithTree({ users: { member: ['Member'] } });
    const member = site.as('member');
    await grant(site, '/b', 'member', 'Contributor');
    await site.admin.publish('/a');
    await site.admin.add('/a/open', {}, { publish: true });

    expect((await member.post('/b/@copy', { source: '/a/x' })).status).toBe(400);
    await member.post('/b/@copy', { source: '/a' });
    expect((await everything(site.admin)).filter((path) => path.startsWith('/b/'))).toEqual([
      '/b/a',
      '/b/a/open',
    ]);
  });
});

describe('deleting', () => {
  test('takes the subtree and its words along, and no sibling', async () => {
    const { admin } = await siteWithTree();
    expect((await admin.delete('/a')).status).toBe(204);
    expect(await everything(admin)).toEqual(['/', '/a-b', '/b']);
    expect((await admin.read('/@search?SearchableText=walnut')).items_total).toBe(2);
    expect((await admin.delete('/')).status).toBe(403);
  });

  test('T5: is refused whole if one descendant may not be deleted', async () => {
    const site = await siteWithTree({ users: { editor: ['Member'] } });
    await grant(site, '/a', 'editor', 'Editor');
    await share(await site.scope(), { item: '/a/x/deep', inherit: false });

    expect((await site.as('editor').delete('/a')).status).toBe(401);
    expect(await everything(site.admin)).toHaveLength(6);
  });
});

test.each(['@copy', '@move'])(
  '%s without the right to add is 401 for a visitor and 403 for a user',
  async (service) => {
    const site = await siteWithTree({ users: { editor: ['Editor'] } });
    await site.admin.publish('/a');
    const before = await everything(site.admin);

    expect((await site.visitor.post(`/b/${service}`, { source: '/a' })).status).toBe(401);
    expect((await site.as('editor').post(`/b/${service}`, { source: '/a' })).status).toBe(403);
    expect(await everything(site.admin)).toEqual(before);
  },
);
