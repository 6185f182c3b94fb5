import { join } from 'node:path';
import { describe, expect } from 'vitest';
import { importSite, openExport } from '../../src/transfer/import-site.ts';
import { browserTest, DESKTOP, PHONE, useBrowser, violationsOn } from '../browser.ts';
import { FIXTURES, SITE_URL, startSite } from '../harness.ts';
import { blocks } from './html.ts';

const open = useBrowser();
const PUBLISH = { publish: true };

function foreignRequestsOf(page) {
  const urls = [];
  page.on(
    'request',
    (request) => /^(?!data:|http:\/\/127\.0\.0\.1:)/.test(request.url()) && urls.push(request.url()),
  );
  return urls;
}

browserTest('the menu opens on a phone without script', async () => {
  const site = await startSite();
  for (const path of ['/trees', '/trees/ash']) await site.admin.add(path, {}, PUBLISH);
  const { page, url } = await open(site, { viewport: PHONE, javaScriptEnabled: false });
  await page.goto(url);

  expect(await page.getByRole('link', { name: 'trees' }).isVisible()).toBe(false);
  await page.getByText('Menu', { exact: true }).click();
  await page.getByLabel('Pages in “trees”').click();
  await page.getByRole('link', { name: 'ash' }).click();
  await page.waitForURL(`${url}/trees/ash`);
});

browserTest('the menu obeys the keyboard, and a map loads only on a click', async () => {
  const site = await startSite({ settings: { 'pleach.theme.accent_color': '#ff0' } });
  const panels = blocks({ title: 'Ash' }, { title: 'Oak' });
  const values = blocks(
    { '@type': 'maps', url: 'https://maps.example/hall', title: 'Hall' },
    { '@type': 'accordion', filtering: true, data: panels },
  );
  for (const path of ['/trees', '/trees/ash']) await site.admin.add(path, values, PUBLISH);
  const { page, url } = await open(site, { colorScheme: 'dark' });
  const foreign = foreignRequestsOf(page);
  await page.goto(`${url}/trees`);

  const child = page.locator('#portal-globalnav').getByRole('link', { name: 'ash' });
  await page.getByLabel('Pages in “trees”').press('Enter');
  expect(await child.isVisible()).toBe(true);
  expect(await violationsOn(page)).toEqual([]);
  await child.press('Escape');
  expect(await child.isVisible()).toBe(false);

  await page.getByLabel('Filter by title').fill('oa');
  expect(await page.locator('.panels summary:visible').allTextContents()).toEqual(['Oak']);

  expect(foreign).toEqual([]);
  await page.getByRole('link', { name: 'Open the map: Hall' }).click();
  expect(await page.locator('iframe[title=Hall]').getAttribute('src')).toBe('https://maps.example/hall');
});

describe.skipIf(!FIXTURES)("Plone's demo site (skipped without PLONE_FIXTURES)", () => {
  browserTest(
    'every page passes axe, asks no other host, and fits a phone',
    async () => {
      const site = await startSite();
      const source = join(FIXTURES, 'sources/demo.plone.org/exportimport/voltodemo');
      await importSite(await site.scope(), await openExport(source));
      const { items } = await site.visitor.read('/@search?b_size=1000');
      const paths = items
        .filter((item) => item['@type'] !== 'Link')
        .map((item) => item['@id'].slice(SITE_URL.length));
      expect(paths.length).toBeGreaterThan(45);

      const { page, url } = await open(site);
      const foreign = foreignRequestsOf(page);
      // Images have their sides in the markup, and scaling them would take most of the time.
      await page.route('**/@@images/**', (route) => route.abort());
      const faults = [];
      for (const path of paths) {
        await page.setViewportSize(DESKTOP);
        expect((await page.goto(`${url}${path}/view`)).status(), path).toBe(200);
        faults.push(...(await violationsOn(page)));
        await page.setViewportSize(PHONE);
        const width = await page.evaluate(() => document.documentElement.scrollWidth);
        if (width > PHONE.width) faults.push(`${path} is ${width} px wide`);
      }
      expect([...faults, ...foreign]).toEqual([]);
    },
    180_000,
  );
});
