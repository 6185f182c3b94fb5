import { expect } from 'vitest';
import { browserTest, useBrowser, violationsOn } from '../browser.ts';
import { PASSWORD, startSite } from '../harness.ts';

const open = useBrowser();

browserTest('a browser logs in, returns to a private page and logs out', async () => {
  const site = await startSite();
  await site.admin.add('/minutes', { title: 'Private minutes' });
  const { page, url: home } = await open(site);
  const url = `${home}/minutes`;

  const press = async (name) => {
    const loaded = page.waitForEvent('load');
    await page.getByRole('button', { name }).click();
    await loaded;
  };
  const logIn = async (password) => {
    await page.getByLabel('Login name').fill('admin');
    await page.getByLabel('Password').fill(password);
    await press('Log in');
  };

  expect((await page.goto(url)).status()).toBe(401);
  await logIn('not the password');
  expect(await page.getByRole('alert').textContent()).toContain('wrong');
  expect(await violationsOn(page)).toEqual([]);

  await logIn(PASSWORD);
  expect([page.url(), await page.locator('h1').textContent()]).toEqual([url, 'Private minutes']);
  expect(await page.evaluate('document.cookie')).toBe('');

  await page.locator('#user-name').click();
  await press('Log out');
  expect(await page.context().cookies()).toEqual([]);
  expect((await page.goto(url)).status()).toBe(401);
});
