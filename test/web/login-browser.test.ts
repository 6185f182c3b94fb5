import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { PASSWORD, startSite } from '../harness.ts';

const executablePath = (process.env.PATH ?? '')
  .split(delimiter)
  .flatMap((directory) => ['chromium', 'chromium-browser'].map((name) => join(directory, name)))
  .find((path) => existsSync(path));

test.skipIf(!executablePath)(
  'a browser logs in, returns to a private page and logs out (skipped without Chromium)',
  async () => {
    const site = await startSite();
    await site.admin.add('/minutes', { title: 'Private minutes' });
    const url = `${await site.server.listen({ port: 0, host: '127.0.0.1' })}/Plone/minutes`;
    const browser = await chromium.launch({ executablePath });
    onTestFinished(() => browser.close());
    const page = await browser.newPage();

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

    await logIn(PASSWORD);
    expect([page.url(), await page.locator('h1').textContent()]).toEqual([url, 'Private minutes']);
    expect(await page.evaluate('document.cookie')).toBe('');

    await press('Log out');
    expect(await page.context().cookies()).toEqual([]);
    expect((await page.goto(url)).status()).toBe(401);
  },
);
