import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { expect, inject, onTestFinished } from 'vitest';
import { PASSWORD } from '../harness.ts';
import { startVolto } from './volto.ts';

const SCREENSHOTS = process.env.PLEACH_VOLTO_SCREENSHOTS;

/**
 * Puts Volto and Chromium in front of a site from `startSite`. `open(userId)` gives a person with a browser of
 * their own, logged in through the form; `open()` gives a visitor.
 */
export async function startWalk(site) {
  const failures = new Set();
  const backend = await site.server.listen({ host: '127.0.0.1', port: 0 });
  // Volto's server asks too, which the browser never sees.
  site.server.server.on('request', (request, response) =>
    response.on('finish', () => {
      if (response.statusCode >= 400)
        failures.add(failureOf(response.statusCode, request.method, request.url));
    }),
  );
  const origin = await startVolto(`${backend}/Plone`);
  const browser = await chromium.launch({ executablePath: inject('programs').chromium });
  onTestFinished(() => browser.close());

  const open = async (userId = undefined) => {
    const person = await openPerson(browser, origin, failures);
    if (userId) await logIn(person, userId);
    return person;
  };
  return { open };
}

async function openPerson(browser, origin, failures) {
  const page = await browser.newPage({
    baseURL: origin,
    viewport: { width: 1400, height: 900 },
    locale: 'en-US',
  });
  page.setDefaultTimeout(15_000);
  // Content may embed other sites' videos and maps.
  await page.route(
    (url) => url.origin !== origin,
    (route) => route.abort('aborted'),
  );
  const quiet = watch(page, failures);

  /** Loads a page, and waits until Volto has taken over from the HTML that its server wrote. */
  const visit = async (path) => {
    await page.goto(path);
    await page.waitForFunction(
      "Object.keys(document.querySelector('#main main') ?? {}).some((key) => key.startsWith('__react'))",
    );
    await quiet();
  };

  /** Runs `act`, and fails unless the requests that failed meanwhile are exactly `refused`: those that Plone refuses too. */
  const step = async (name, act, { refused = [] } = {}) => {
    try {
      await act();
      await quiet();
    } catch (cause) {
      throw new Error(`'${name}' stopped at ${page.url()}. Failures: ${[...failures].join('; ') || 'none'}`, {
        cause,
      });
    } finally {
      if (SCREENSHOTS) await page.screenshot({ path: join(SCREENSHOTS, `${name.replace(/\W+/g, '-')}.png`) });
    }
    expect.soft([...failures].sort(), `Failures in '${name}'`).toEqual(refused.toSorted());
    failures.clear();
  };

  /** Clicks or types, and waits for the reply to the request that it causes. */
  const sending = async (method, act) => {
    await Promise.all([page.waitForResponse((reply) => reply.request().method() === method), act()]);
    await quiet();
  };

  return { page, visit, step, sending };
}

/** Collects the page's failures. The function that it gives waits until no request has been open for a moment. */
function watch(page, failures) {
  const open = new Set();
  let started = 0;

  page.on('request', (request) => {
    if (request.isNavigationRequest() && request.frame() === page.mainFrame()) open.clear();
    open.add(request);
    started += 1;
  });
  page.on('requestfinished', (request) => open.delete(request));
  page.on('requestfailed', (request) => {
    open.delete(request);
    const { errorText } = request.failure();
    if (errorText !== 'net::ERR_ABORTED') failures.add(failureOf(errorText, request.method(), request.url()));
  });
  page.on('response', (reply) => {
    if (reply.status() >= 400) failures.add(failureOf(reply.status(), reply.request().method(), reply.url()));
  });
  page.on('pageerror', (error) => failures.add(`Script error: ${error.message}`));

  return () => {
    let before = null;
    const isQuiet = () => {
      const quiet = open.size === 0 && started === before;
      before = open.size === 0 ? started : null;
      return quiet;
    };
    return expect.poll(isQuiet, { interval: 200, message: 'A request never ended' }).toBe(true);
  };
}

/** The same text, whether the browser or Pleach saw the request: `404 GET /news`. */
function failureOf(status, method, url) {
  const { pathname } = new URL(url, 'http://localhost');
  return `${status} ${method} ${pathname.replace(/^.*\/(VirtualHostRoot|\+\+api\+\+)/, '') || '/'}`;
}

function logIn({ page, visit, step }, userId) {
  return step(`${userId} logs in`, async () => {
    await visit('/login');
    await page.fill('#login', userId);
    await page.fill('#password', PASSWORD);
    await page.click('#login-form-submit');
    await page.waitForSelector('#toolbar-personal');
  });
}
