import { afterAll, expect, test } from 'vitest';
import { childrenOf, findItems } from '../../src/catalog/search.ts';
import { createItem } from '../../src/content/create.ts';
import { createSite } from '../../src/setup/create-site.ts';
import { startSite } from '../harness.ts';

const site = await startSite({ keep: true });
for (const path of ['/a', '/a/b', '/a/b/c', '/a/b/c/d', '/a/e', '/a-b', '/a-b/f', '/ab']) {
  await site.admin.add(path);
}
const scope = await site.scope('admin');
afterAll(() => site.close());

const paths = (items) => items.map((item) => item.path).join(' ');

test.each([
  ['/a', '/a /a/b /a/b/c /a/b/c/d /a/e'],
  ['a/b/', '/a/b /a/b/c /a/b/c/d'],
  ['/missing', ''],
  [['/a/b/c', '/ab'], '/a/b/c /a/b/c/d /ab'],
  [{ query: ['/a', '/a/b/c'], operator: 'and' }, '/a/b/c /a/b/c/d'],
  [{ query: '/a', not: '/a/b' }, '/a /a/e'],
  [{ query: '/a/b', depth: -1 }, '/a/b /a/b/c /a/b/c/d'],
  [{ query: '/a', depth: 0 }, '/a'],
  [{ query: '/a', depth: '1' }, '/a/b /a/e'],
  [{ query: '/a', depth: 2 }, '/a /a/b /a/b/c /a/e'],
  [{ query: '/', depth: 0 }, '/'],
  [{ query: '/', depth: 1 }, '/a /a-b /ab'],
  [{ query: '/missing', depth: 1 }, ''],
  [{ query: ['/a', '/a-b'], depth: 1 }, '/a/b /a/e /a-b/f'],
  [{ query: '/a/b', navtree: true }, '/ /a /a/b /a/b/c /a/e /a-b /ab'],
  [{ query: '/a/b', navtree: 1, navtree_start: 1 }, '/a /a/b /a/b/c /a/e /a-b /ab'],
  [{ query: '/a/b', navtree: 1, navtree_start: 2 }, '/a/b /a/b/c /a/e'],
  [{ query: '/a/b', navtree: 1, navtree_start: 2, depth: 2 }, '/a/b /a/b/c /a/b/c/d /a/e'],
  [{ query: '/a/b', navtree: 1, navtree_start: 9 }, ''],
  [{ query: '/a/b', navtree: 1, depth: 0 }, '/ /a /a/b'],
])('the path %j finds "%s"', async (path, expected) => {
  expect(paths(await findItems(scope, { path }))).toBe(expected);
});

test("children come in their container's order, a page at a time", async () => {
  await site.admin.patch('/', { ordering: { obj_id: 'ab', delta: 'top' } });
  const [root] = await findItems(scope, { path: { query: '/', depth: 0 } });

  const page = await childrenOf(scope, root, { start: 0, size: 2 });
  expect([paths(page.items), page.total]).toEqual(['/ab /a', 3]);

  site.statements.length = 0;
  const last = await childrenOf(await site.scope(), root, { start: 2, size: 2 });
  expect([paths(last.items), last.total]).toEqual(['/a-b', 3]);
  expect(site.statements.filter((text) => text.includes('count('))).toEqual([]);

  const byPosition = { path: { query: '/', depth: 1 }, sort_on: 'getObjPositionInParent' };
  expect(paths(await findItems(scope, byPosition))).toBe('/ab /a /a-b');
});

test('no query finds the items of another site in the same database', async () => {
  await createSite(site.instance, {
    name: 'Other',
    profile: 'volto',
    rootValues: {},
    async populate(other) {
      const values = { title: 'Elsewhere', subjects: ['elsewhere'] };
      await createItem(other, { container: '/', type: 'Document', id: 'elsewhere', values });
    },
  });
  const otherScope = { ...scope, site: await site.instance.site('Other') };

  for (const query of [
    { id: 'elsewhere' },
    { id: 'elsewhere', path: { query: '/', depth: 1 } },
    { path: '/elsewhere' },
    { Subject: 'elsewhere' },
    { SearchableText: 'elsewhere' },
  ]) {
    expect(paths(await findItems(otherScope, query))).toBe('/elsewhere');
    expect(paths(await findItems(scope, query))).toBe('');
  }
});
