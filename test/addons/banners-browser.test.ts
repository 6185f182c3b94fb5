import { expect } from 'vitest';
import { browserTest, useBrowser, violationsOn } from '../browser.ts';
import { paragraphs, startSite } from '../harness.ts';

const open = useBrowser();

browserTest('a dismissed banner stays away until it is edited', async () => {
  let now = Date.now();
  const site = await startSite({ now: () => now });
  const { admin } = site;
  await admin.post('/@addons/pleach.banners/install');
  await admin.add('/news', { title: 'News', ...paragraphs('What has happened.') }, { publish: true });
  const closed = { title: 'Closed on Monday', description: 'The reading room opens again on Tuesday at 9.' };
  await admin.add('/banners/closed', { '@type': 'Banner', ...closed }, { publish: true });
  const text = '<p>Loans are <a href="https://example.org/loans">renewed by themselves</a>.</p>';
  await admin.add('/banners/loans', { '@type': 'Banner', title: 'New this term', text }, { publish: true });
  const { page, url } = await open(site);
  const shown = () => page.locator('.banner:visible strong').allTextContents();

  await page.goto(`${url}/news`);
  expect(await violationsOn(page)).toEqual([]);
  await page.getByRole('checkbox', { name: 'Dismiss “Closed on Monday”' }).click();
  await page.goto(url);
  expect(await shown()).toEqual(['New this term']);

  now += 60_000;
  await admin.patch('/banners/closed', { title: 'Closed on Tuesday too' });
  await page.reload();
  expect(await shown()).toEqual(['Closed on Tuesday too', 'New this term']);

  await admin.publish('/banners');
  await page.goto(`${url}/banners`);
  expect(await violationsOn(page)).toEqual([]);
});
