import { expect, test } from 'vitest';
import { pathsOf, startSite } from '../harness.ts';
import { startWalk } from './walk.ts';

test('folder contents upload, rename, copy, move and delete', async () => {
  const site = await startSite();
  for (const path of ['/trees', '/trees/lime', '/trees/yew', '/archive']) await site.admin.add(path);
  const { page, visit, step, sending } = await (await startWalk(site)).open('admin');

  const select = (path) => page.click(`tr[aria-label="${path}"] button:has(svg.unchecked)`);
  const press = (icon) => page.click(`.top-menu button:has(svg.${icon})`);
  const confirm = () => page.click('.modal .actions .primary');
  const expectItems = async (folder, ids) => {
    const paths = ids.map((id) => `${folder}/${id}`);
    const shown = () => page.locator('tbody tr').evaluateAll((rows) => rows.map((row) => row.ariaLabel));
    await expect.poll(shown).toEqual(paths);
    expect(pathsOf(await site.admin.read(folder))).toEqual(paths);
  };

  await step('list a folder', async () => {
    await visit('/trees');
    await page.click('#toolbar a[aria-label=Contents]');
    await expectItems('/trees', ['lime', 'yew']);
  });

  await step('upload a file', async () => {
    await press('upload');
    const file = { name: 'notes.txt', mimeType: 'text/plain', buffer: Buffer.from('Prune in June.') };
    await page.locator('.modal input[type=file]').setInputFiles(file);
    await sending('POST', confirm);
    await expectItems('/trees', ['lime', 'yew', 'notes.txt']);
    expect((await site.admin.page('/trees/notes.txt/@@download/file')).text).toBe('Prune in June.');
  });

  await step('rename', async () => {
    await select('/trees/lime');
    await press('rename');
    await page.fill('#field-0_id', 'linden');
    await sending('PATCH', confirm);
    await expectItems('/trees', ['linden', 'yew', 'notes.txt']);
  });

  await step('copy', async () => {
    await visit('/trees/contents');
    await select('/trees/yew');
    await press('copy');
    await sending('POST', () => press('paste'));
    await expectItems('/trees', ['linden', 'yew', 'notes.txt', 'copy_of_yew']);
  });

  await step('delete', async () => {
    await visit('/trees/contents');
    await select('/trees/copy_of_yew');
    await sending('GET', () => press('delete'));
    await sending('DELETE', confirm);
    await expectItems('/trees', ['linden', 'yew', 'notes.txt']);
  });

  await step('move', async () => {
    await select('/trees/yew');
    await press('cut');
    await page.locator('.contents-breadcrumbs a').first().click();
    await page.click('tr[aria-label="/archive"] a.icon-align-name');
    await page.waitForURL('/archive/contents');
    await sending('POST', () => press('paste'));
    await expectItems('/archive', ['yew']);
  });

  await step(
    'the old address leads to the renamed page',
    async () => {
      await visit('/trees/lime');
      expect(new URL(page.url()).pathname).toBe('/trees/linden');
    },
    // Volto's server follows the redirect of `@workflow` as if to a page, without the login. Plone answers the same.
    { refused: ['401 GET /trees/linden/@workflow', '404 GET /trees/linden/@workflow/@workflow'] },
  );
});
