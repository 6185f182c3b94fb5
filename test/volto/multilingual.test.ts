import { expect, test } from 'vitest';
import { pathsOf, startSite } from '../harness.ts';
import { write } from './blocks.ts';
import { startWalk } from './walk.ts';

test('a page is translated, and a visitor changes language on it', async () => {
  const site = await startSite();
  await site.admin.post('/@addons/plone.app.multilingual/install');
  await site.admin.patch('/@controlpanels/language', { available_languages: ['en', 'de'] });
  await site.admin.add(
    '/en/hedges',
    { title: 'Hedges', blocks: { t: { '@type': 'title' } }, blocks_layout: { items: ['t'] } },
    { publish: true },
  );
  const walk = await startWalk(site);
  const { page, visit, step, sending } = await walk.open('admin');

  await step('translate a page', async () => {
    await visit('/en/hedges');
    await page.click('#toolbar-add');
    await page.getByText(/Translate to deutsch/i).click();
    await page.waitForURL('/de/add?type=Document');
    const title = page.locator('.new-translation .block.title [contenteditable=true]');
    await write(page, title, 'Hecken');
    await sending('POST', () => page.click('#toolbar-save'));
    await page.waitForURL('/de/hecken');
    expect(pathsOf(await site.admin.read('/en/hedges/@translations'))).toEqual(['/de/hecken']);
  });

  await step('manage translations', async () => {
    await visit('/en/hedges');
    await page.click('#toolbar-more');
    await page.getByText('Manage Translations').click();
    await page.locator('#page-manage-translations a[href="/de/hecken"]').waitFor();
  });

  await site.admin.publish('/de/hecken');
  const visitor = await walk.open();
  await visitor.step('a visitor arrives in their language', async () => {
    await visitor.visit('/');
    await visitor.page.waitForURL('/en');
  });

  await visitor.step('a visitor changes language', async () => {
    await visitor.visit('/en/hedges');
    await visitor.page.locator('.language-selector').getByText('Deutsch').click();
    await visitor.page.waitForURL('/de/hecken');
    await expect.poll(() => visitor.page.locator('h1').innerText()).toBe('Hecken');
    await expect.poll(() => visitor.page.locator('nav.navigation').textContent()).not.toContain('Hedges');
  });
});
