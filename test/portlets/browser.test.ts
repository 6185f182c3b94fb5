import { expect } from 'vitest';
import { browserTest, PHONE, useBrowser, violationsOn } from '../browser.ts';
import { startSite } from '../harness.ts';
import { assign, headersOn, note } from './portlets.ts';

const open = useBrowser();

browserTest('portlets are added, moved, hidden and deleted without script', async () => {
  const site = await startSite();
  await note(site, '/', 'Hours');
  const { page, url } = await open(site, { user: 'admin', javaScriptEnabled: false });
  const press = (name, role = 'button') => page.getByRole(role, { name, exact: true }).first().click();

  await page.goto(`${url}/@@manage-portlets`);
  await page.getByLabel('New portlet').first().selectOption('portlets.Search');
  await page.locator('.portlet-choice button').first().click();
  await page.locator('.portlet-form button').click();
  await press('Move “Search” up');
  await page.getByText('The portlet has been moved.').waitFor();
  expect(await headersOn(site.visitor, '/')).toEqual(['Search', 'Hours']);

  await press('Hide “Search”');
  await page.getByText('The portlet is hidden.').waitFor();
  await press('Delete “Hours”', 'link');
  await page.locator('#content').getByRole('button', { name: 'Delete' }).click();
  await page.getByText('The portlet has been deleted.').waitFor();
  expect(await headersOn(site.visitor, '/')).toEqual([]);
});

browserTest('portlets and their screen are accessible', async () => {
  const site = await startSite();
  const start = new Date().toISOString();
  await site.admin.add('/fair', { '@type': 'Event', start, end: start }, { publish: true });
  for (const name of ['Calendar', 'Recent', 'Search']) await assign(site, '/', `portlets.${name}`);
  await assign(site, '/', 'portlets.Navigation', { topLevel: 0 });
  const { page, url } = await open(site, { user: 'admin', viewport: PHONE });
  for (const path of ['/fair', '/@@manage-portlets']) {
    await page.goto(url + path);
    expect(await violationsOn(page)).toEqual([]);
  }
});
