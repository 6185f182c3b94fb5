import { expect, test } from 'vitest';
import { setDefaultPage } from '../../src/content/default-page.ts';
import { startSite } from '../harness.ts';

async function startWithDefaultPage() {
  const site = await startSite();
  for (const path of ['/folder', '/folder/one', '/folder/two']) await site.admin.add(path);
  await setDefaultPage(await site.scope(), { container: '/folder', page: '/folder/one' });
  return site;
}

test('a container has at most one default page', async () => {
  const site = await startWithDefaultPage();
  const markSecond = site.instance.database.write((db) =>
    db.sql.updateTable('items').set({ is_default_page: 1 }).where('name', '=', 'two').execute(),
  );
  await expect(markSecond).rejects.toThrow(/unique/i);

  await setDefaultPage(await site.scope(), { container: '/folder', page: '/folder/two' });
  expect((await site.admin.page('/folder')).text).toContain('<title>two');
});

test.skipIf(process.env.PLEACH_TEST_DATABASE)('SQLite finds it without reading its siblings', async () => {
  const site = await startWithDefaultPage();
  site.statements.length = 0;
  await site.admin.page('/folder');

  const lookUps = site.statements.filter((text) => text.includes('is_default_page = 1'));
  expect(lookUps).not.toEqual([]);
  for (const lookUp of lookUps) {
    const parameters = lookUp.match(/\?/g).map(() => 1);
    const plan = await site.instance.database.reader.execute(`explain query plan ${lookUp}`, parameters);
    expect(plan.map(({ detail }) => detail).join()).toContain('items_by_default_page');
  }
});
