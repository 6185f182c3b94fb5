import { defineAddon, Reply, view } from 'pleach';
import { expect } from 'vitest';
import { browserTest, useBrowser, violationsOn } from '../browser.ts';
import { PASSWORD, paragraphs, startSite } from '../harness.ts';
import { blocks } from './html.ts';

const open = useBrowser();
const PUBLISH = { publish: true };
const LONG = '<p>Bark</p>'.repeat(80);
const html = (text) => blocks({ '@type': 'title' }, { '@type': 'html', html: text });
const links = (...paths) => paths.map((path) => `<p><a href="/Plone/${path}">to ${path}</a></p>`).join('');

/** Counts the pages that are loaded whole, and notes those that are asked for as JSON. */
async function watch(site, path, options) {
  const { page, url } = await open(site, options);
  const seen = { documents: 0, asked: [] };
  page.on('request', (request) => {
    if (request.isNavigationRequest()) seen.documents++;
    else if (request.url().includes('@@ajax')) seen.asked.push(new URL(request.url()).pathname);
  });
  await page.goto(url + path);
  return {
    page,
    url,
    seen,
    follow: (target) => page.getByRole('link', { name: `to ${target}`, exact: true }).click(),
    shows: (name) => page.getByRole('heading', { level: 1, name, exact: true }).waitFor(),
    top: () => page.evaluate('Math.round(scrollY)'),
  };
}

browserTest('pages change without reloads, with history, scrolling, focus and the login form', async () => {
  const site = await startSite();
  await site.admin.add('/oak', { title: 'Oak', ...html(LONG + links('ash', 'minutes')) }, PUBLISH);
  const ash = html(`${links('ash#keys', 'oak')}${LONG}<h2 id="keys">Keys</h2>${LONG}`);
  await site.admin.add('/ash', { title: 'Ash', description: 'Has keys', ...ash }, PUBLISH);
  await site.admin.add('/minutes', { title: 'Minutes' });
  const { page, url, seen, follow, shows, top } = await watch(site, '/oak');

  await page.getByRole('link', { name: 'to ash' }).scrollIntoViewIfNeeded();
  const left = await top();
  await follow('ash');
  await shows('Ash');
  expect([page.url(), await page.title(), await top()]).toEqual([`${url}/ash`, 'Ash — Pleach', 0]);
  expect(seen).toEqual({ documents: 1, asked: ['/Plone/ash/@@ajax-nav'] });
  expect(await page.locator(':focus').textContent()).toBe('Ash');
  expect(await page.locator('#pleach-announcer').textContent()).toBe('Ash — Pleach');
  expect(await page.locator('meta[name=description]').getAttribute('content')).toBe('Has keys');
  expect(await page.locator('body').getAttribute('class')).toContain('section-ash');
  expect(await violationsOn(page)).toEqual([]);

  await follow('ash#keys');
  await page.waitForFunction(() => scrollY > 1000);
  await page.goBack();
  await page.waitForFunction(() => scrollY === 0);
  expect(seen.asked).toHaveLength(1);

  await page.goBack();
  await shows('Oak');
  expect(left).toBeGreaterThan(1000);
  expect(await top()).toBe(left);
  await page.evaluate('history.go(2)');
  await shows('Ash');
  expect([page.url(), (await top()) > 1000]).toEqual([`${url}/ash#keys`, true]);

  await follow('oak');
  await follow('minutes');
  await shows('Log in');
  expect([page.url(), await page.title()]).toEqual([`${url}/oak`, 'Oak — Pleach']);
  await page.goBack();
  await shows('Oak');
  expect(seen.documents).toBe(1);

  await page.evaluate('scrollTo({ top: 700, behavior: "instant" })');
  await page.reload();
  await page.waitForFunction(() => scrollY === 700);

  await follow('minutes');
  await page.locator('[name=__ac_name]').fill('admin');
  await page.locator('[name=__ac_password]').fill(PASSWORD);
  await page.keyboard.press('Enter');
  await shows('Minutes');
});

browserTest('the newest click wins, and what a script can’t show is loaded normally', async () => {
  const site = await startSite({
    settings: { 'plone.available_languages': ['en', 'de'], 'plone.use_content_negotiation': true },
  });
  const all = links('slow', 'oak', 'broken', 'eiche', 'notes.bin', 'oak/@@edit', '@@login');
  for (const id of ['oak', 'slow', 'broken', 'start']) await site.admin.add(`/${id}`, html(all), PUBLISH);
  await site.admin.add('/eiche', { language: 'de', ...html(all) }, PUBLISH);
  const file = { filename: 'notes.bin', 'content-type': 'application/zip', encoding: 'base64', data: 'AAAA' };
  await site.admin.add('/notes.bin', { '@type': 'File', file });
  const { page, url, seen, follow, shows } = await watch(site, '/start');

  await page.route('**/slow/@@ajax-nav*', () => {});
  await page.route('**/broken/@@ajax-nav*', (route) => route.abort());
  const dropped = page.waitForEvent('requestfailed');
  await follow('slow');
  await follow('oak');
  await shows('oak');
  expect([(await dropped).url(), page.url(), seen.documents]).toEqual([
    expect.stringContaining('/slow/'),
    `${url}/oak`,
    1,
  ]);

  const tab = page.context().waitForEvent('page');
  await page.getByRole('link', { name: 'to oak', exact: true }).click({ modifiers: ['Control'] });
  await (await tab).close();
  const download = page.waitForEvent('download');
  await follow('notes.bin');
  expect((await download).suggestedFilename()).toBe('notes.bin');

  for (const [path, heading] of [
    ['broken', 'broken'],
    ['eiche', 'eiche'],
    ['oak', 'oak'],
    ['@@login', 'Log in'],
  ]) {
    const before = seen.documents;
    await follow(path);
    await shows(heading);
    await page.waitForLoadState();
    expect(seen.documents, path).toBe(before + 1);
  }
  seen.asked.length = 0;
  await page.locator('#portal-logo').click();
  await page.waitForURL(url);
  expect(seen.asked).toEqual([]);

  await site.admin.patch('/@registry', { 'plone.custom_css': 'h1 { color: navy }' });
  await page.locator('#portal-globalnav').getByRole('link', { name: 'oak' }).click();
  await page.waitForURL(`${url}/oak`);
  expect(await page.locator('link[href*="custom.css"]').count()).toBe(1);
});

browserTest('another key’s options and an add-on’s replies are obeyed', async () => {
  const json = (name, value, more) =>
    view({ name, permission: 'View', render: () => Reply.json(value), ...more });
  const options = {
    blacklist: ['[href$=ash]', 'html'],
    nested_blacklist: true,
    scrollto_auto_key: 'left',
    selectors: { note: '#none, #portal-footer-wrapper' },
    scrollto_default_deltay: -20,
  };
  const reply = {
    content: `<h1>Custom</h1>${LONG}<div id="here"></div>${LONG}${links('ash')}`,
    note: 'A note',
    left: 'Moved',
    '@title': 'Own title',
    '@scrollto': '@auto',
    '@prefered-selectors': { left: ['#none', '#here'] },
  };
  const views = [json('ajaxnav-options-other', options), json('ajax-nav', reply, { for: 'News Item' })];
  const site = await startSite({ addons: [defineAddon({ name: 'extra', views })] });
  await site.admin.add('/oak', html(links('news/view')), PUBLISH);
  await site.admin.add('/ash', html(''), PUBLISH);
  await site.admin.add('/news', { '@type': 'News Item', ...paragraphs('News') }, PUBLISH);
  const { page, url, seen, follow, shows } = await watch(site, '/oak');

  await page.evaluate("Pleach.AjaxNav.init('other')");
  await follow('news/view');
  await shows('Custom');
  expect([page.url(), await page.title()]).toEqual([`${url}/news/view`, 'Own title']);
  expect(await page.locator('#here, #portal-footer-wrapper').allTextContents()).toEqual(['Moved', 'A note']);
  expect(Math.round((await page.locator('#here').boundingBox()).y)).toBe(20);

  await follow('ash');
  await shows('ash');
  expect(seen).toEqual({ documents: 2, asked: ['/Plone/@@ajaxnav-options-other', '/Plone/news/@@ajax-nav'] });
});
