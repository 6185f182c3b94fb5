import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { PASSWORD } from './harness.ts';

const executablePath = (process.env.PATH ?? '')
  .split(delimiter)
  .flatMap((directory) => ['chromium', 'chromium-browser'].map((name) => join(directory, name)))
  .find((path) => existsSync(path));

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');
const WCAG_22_AA = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'];

export const DESKTOP = { width: 1280, height: 900 };
export const PHONE = { width: 390, height: 844 };

/** A test that needs Chromium on the path, and is skipped without it. */
export const browserTest = test.skipIf(!executablePath);

/**
 * Call once at the top of a file. `open(site)` gives a page in a fresh profile and the site's URL, logged in as
 * `user` if one is given. Other options are Playwright's. A script error or a breach of the content security
 * policy fails the test.
 */
export function useBrowser() {
  let launched = null;
  afterAll(async () => (await launched)?.close());

  return async function open(site, { user, ...options } = {}) {
    launched ??= chromium.launch({
      executablePath,
      args: ['--disable-gpu', '--disable-background-networking'],
    });
    const url = await serve(site);
    const context = await (await launched).newContext({ viewport: DESKTOP, ...options });
    context.setDefaultTimeout(20_000);
    const faults = [];
    context.on('weberror', (error) => faults.push(error.error().stack));
    context.on('console', (line) => /Content Security Policy/.test(line.text()) && faults.push(line.text()));
    // Nothing leaves this machine, whatever a page asks for.
    await context.route(
      ({ hostname }) => hostname !== '127.0.0.1',
      (route) => route.abort(),
    );
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
    });

    if (user) {
      const { body } = await site.visitor.post('/@login', { login: user, password: PASSWORD });
      await context.addCookies([{ name: '__ac', value: body.token, domain: '127.0.0.1', path: '/Plone' }]);
    }
    return { page: await context.newPage(), url };
  };
}

/** What axe finds against WCAG 2.2 AA on the page as it is now, a line each. */
export async function violationsOn(page) {
  await page.evaluate(AXE);
  const { violations } = await page.evaluate(
    (tags) => window.axe.run({ runOnly: tags, resultTypes: ['violations'], iframes: false, preload: false }),
    WCAG_22_AA,
  );
  return violations.flatMap(({ id, nodes }) =>
    nodes.map(({ target }) => `${id} at ${target} on ${page.url()}`),
  );
}

async function serve({ server }) {
  if (!server.server.listening) await server.listen({ port: 0, host: '127.0.0.1' });
  return `http://127.0.0.1:${server.server.address().port}/Plone`;
}
