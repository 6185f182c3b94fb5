import { readFile } from 'node:fs/promises';
import { expect, test } from 'vitest';
import { blockPortlets, movePortlet, removePortlet, updatePortlet } from '../../src/portlets/assign.ts';
import { FIXTURES, SITE_URL, startSite, UNCACHED } from '../harness.ts';
import { assign, at, columnOn, headersOn, LEFT, note, STATIC } from './portlets.ts';

async function siteWithTree(options) {
  const site = await startSite(options);
  for (const path of ['/a', '/a/b', '/a/b/c']) await site.admin.add(path, {}, { publish: true });
  return site;
}

test('portlets come from the item, its ancestors, its type and groups, and each can be blocked', async () => {
  const site = await siteWithTree();
  await site.addUser('member', ['Member'], ['Reviewers']);
  await note(site, { category: 'group', key: 'Reviewers' }, 'Group');
  await note(site, { category: 'content_type', key: 'Document' }, 'Type');
  for (const path of ['/', '/a', '/a/b']) await note(site, path, path);
  const member = site.as('member');
  expect(await headersOn(member, '/a/b/c')).toEqual(['/a/b', '/a', '/', 'Type', 'Group']);
  expect(await headersOn(site.visitor, '/')).toEqual(['/']);

  const block = async (item, blocking) =>
    blockPortlets(await site.scope(), { item, manager: LEFT, blocking });
  await block('/a', { context: 'block', content_type: 'block', group: 'block' });
  expect(await headersOn(member, '/a/b/c')).toEqual(['/a/b', '/a']);
  await block('/a/b', { group: 'show' });
  expect(await headersOn(member, '/a/b/c')).toEqual(['/a/b', '/a', 'Group']);
});

test('portlets are ordered, hidden, changed and removed', async () => {
  const site = await startSite();
  const refs = [];
  for (const header of ['One', 'Two', 'Three']) {
    refs.push({ place: at('/'), manager: LEFT, id: (await note(site, '/', header)).id });
  }
  const scope = await site.scope('admin');
  await movePortlet(scope, { ...refs[2], by: -5 });
  await updatePortlet(scope, { ...refs[0], settings: { header: 'First' } });
  expect(await headersOn(site.visitor, '/')).toEqual(['Three', 'First', 'Two']);
  await updatePortlet(scope, { ...refs[2], visible: false });
  await removePortlet(scope, refs[1]);
  expect(await headersOn(site.visitor, '/')).toEqual(['First']);
  await expect(removePortlet(scope, refs[1])).rejects.toThrow("no portlet 'static-1'");
});

test('assigning needs the permission, a known place and valid settings', async () => {
  const site = await startSite({ users: { editor: ['Editor'] } });
  for (const place of ['/', { category: 'content_type', key: 'Document' }]) {
    await expect(note(site, place, 'No', { as: 'editor' })).rejects.toThrow('Portlets: Manage portlets');
  }
  await expect(note(site, '/', 'No', { manager: 'plone.top' })).rejects.toThrow('plone.leftcolumn');
  await expect(note(site, { category: 'group', key: 'nobody' }, 'No')).rejects.toThrow("no group 'nobody'");
  await expect(assign(site, '/', 'portlets.rss')).rejects.toThrow("no portlet type 'portlets.rss'");
  await expect(assign(site, '/', 'portlets.News', { count: 0 })).rejects.toMatchObject({
    problems: [{ field: 'count' }],
  });
  await expect(assign(site, '/', STATIC)).rejects.toMatchObject({ problems: [{ field: 'text' }] });
  expect(await headersOn(site.admin, '/')).toEqual([]);
});

test('portlets follow an edit, a copy, a move and the trash', async () => {
  const site = await siteWithTree();
  await note(site, '/a/b', 'Mine');
  await site.admin.patch('/a/b', { title: 'Renamed' });
  await site.admin.post('/@copy', { source: '/a/b' });
  await site.admin.add('/d');
  await site.admin.post('/d/@move', { source: '/a/b' });
  expect(await headersOn(site.admin, '/b/c')).toEqual(['Mine']);
  expect(await headersOn(site.admin, '/a')).toEqual([]);

  await site.admin.delete('/d/b');
  const [trashed] = (await site.admin.read('/@trash')).items;
  expect((await site.admin.post(trashed['@id'])).status).toBeLessThan(300);
  expect(await headersOn(site.admin, '/d/b/c')).toEqual(['Mine']);
});

test('finding portlets costs no statement', async () => {
  const site = await siteWithTree(UNCACHED);
  const cost = async () => {
    await site.visitor.page('/a/b/c');
    site.statements.length = 0;
    await site.visitor.page('/a/b/c');
    return site.statements.length;
  };
  const without = await cost();
  await note(site, '/a', 'Inherited');
  await note(site, { category: 'content_type', key: 'Document' }, 'Type');
  expect(await cost()).toBe(without);
  expect(await headersOn(site.visitor, '/a/b/c')).toEqual(['Inherited', 'Type']);
});

test("a closed ancestor's portlets show nowhere, and no reply of the API holds any", async () => {
  const site = await siteWithTree();
  await note(site, '/a', 'Secret');
  await note(site, '/a/b', 'Open note');
  await site.admin.post('/a/@workflow/retract');
  expect(await headersOn(site.visitor, '/a/b')).toEqual(['Open note']);
  expect(await headersOn(site.admin, '/a/b')).toEqual(['Open note', 'Secret']);
  for (const path of ['/a/b', '/@search?metadata_fields=_all', '/@search?metadata_fields=@portlets']) {
    expect(JSON.stringify(await site.admin.read(path))).not.toMatch(/Secret|Open note/);
  }
});

test('static text is sanitised, and its links follow moves and keep closed paths secret', async () => {
  const site = await siteWithTree();
  const text = `<p onclick="x()"><a href="${SITE_URL}/a/b">Go</a><script>x()</script></p>`;
  await assign(site, '/', STATIC, { header: '<b>', text, more_url: '/a/b' });
  await site.admin.patch('/a/b', { id: 'moved' });
  const html = await columnOn(site.visitor, '/');
  expect(html).toContain(`<p><a href="${SITE_URL}/a/moved">Go</a></p>`);
  expect(html).toContain(`<a href="${SITE_URL}/a/moved">&lt;b></a>`);
  await site.admin.post('/a/moved/@workflow/retract');
  expect(await columnOn(site.visitor, '/')).not.toContain('moved');
});

test("a new group doesn't get the portlets of a deleted one with its id", async () => {
  const site = await startSite();
  await site.admin.post('/@groups', { groupname: 'board' });
  await note(site, { category: 'group', key: 'board' }, 'Minutes');
  await site.admin.delete('/@groups/board');
  await site.admin.post('/@groups', { groupname: 'board' });
  await site.addUser('member', ['Member'], ['board']);
  expect(await headersOn(site.as('member'), '/')).toEqual([]);
});

test.skipIf(!FIXTURES)(
  "a Plone export's settings fit as they are (skipped without PLONE_FIXTURES)",
  async () => {
    const site = await siteWithTree();
    const file = `${FIXTURES}/sources/plone.exportimport/exportimport/portlets_import/portlets.json`;
    const [{ portlets }] = JSON.parse(await readFile(file, 'utf8'));
    for (const { type, assignment } of portlets[LEFT]) await assign(site, '/', type, assignment);
    expect(await headersOn(site.visitor, '/a')).toEqual(['My Navigation', 'My Other Navigation']);
  },
);
