import { defineAddon, view } from 'pleach';
import { h } from 'preact';
import sharp from 'sharp';
import { expect } from 'vitest';
import { browserTest, useBrowser, violationsOn } from '../browser.ts';
import { startSite } from '../harness.ts';
import { blocks } from './html.ts';

const open = useBrowser();
const raw = (html) => h('div', { dangerouslySetInnerHTML: { __html: html } });
const showing = (name, html) => view({ name, title: name, permission: 'View', render: () => raw(html) });
const upload = (filename, type, bytes) => ({
  filename,
  'content-type': type,
  encoding: 'base64',
  data: bytes.toString('base64'),
});

const FORM = `<h1>Apply</h1>
  <form method="post" enctype="multipart/form-data">
    <label>Name <input name="action"></label> <label>Letter <input type="file" name="letter"></label>
    <button name="step" value="check">Check</button> <button name="step" value="send">Send</button>
    <button name="form.button.Cancel">Cancel</button>
  </form>`;

const WIDGETS = `<h1>Widgets</h1>
  <p><a id="apply" href="@@apply">Apply</a></p>
  <p><a href="@@note" data-overlay='{"filter": "#content h1", "width": 300, "cssclass": "small"}'>Note</a></p>
  <p><a href="@@note" data-overlay="iframe">Framed</a></p>
  <p><a href="page.html/@@download" data-overlay>Upload</a></p>
  <p><img id="thumb" src="photo/@@images/image/thumb" alt="A green field"></p>
  <p><abbr title="Site of special interest">SSI</abbr></p>
  <div data-tabs="Seasons"><h2>Spring</h2><p>Buds</p><h2>Autumn</h2><p id="fruit">Acorns</p></div>
  <div id="now" data-fragment data-filter="#content p"><a href="@@note">Read the note</a></div>
  <div id="gone" data-fragment><a href="nope">Missing</a></div>
  ${'<p>Bark</p>'.repeat(60)}
  <div id="later" data-fragment="visible"><a href="@@note">Read it later</a></div>`;

async function startWidgets() {
  const received = [];
  const apply = async ({ request }) => {
    received.push((await request.bytes()).toString());
    return raw(
      /name="step"\s+send/.test(received.at(-1))
        ? '<h1>Thanks</h1>'
        : `<p class="portalMessage">Checked</p>${FORM}`,
    );
  };
  const views = [
    showing('widgets', WIDGETS),
    showing('note', '<h1>A note</h1><p>Its text</p>'),
    showing('apply', FORM),
    view({ name: 'apply', method: 'POST', permission: 'View', render: apply }),
  ];
  const site = await startSite({ addons: [defineAddon({ name: 'extra', views })] });
  const photo = await sharp({ create: { width: 1600, height: 900, channels: 3, background: 'green' } })
    .jpeg()
    .toBuffer();
  const image = upload('photo.jpg', 'image/jpeg', photo);
  await site.admin.add('/photo', { '@type': 'Image', image });
  await site.admin.add('/page.html', {
    '@type': 'File',
    file: upload('page.html', 'text/html', Buffer.from('<h1>Mine</h1>')),
  });
  const blocks = { t: { '@type': 'title' }, i: { '@type': 'image', url: '/photo', alt: 'A green field' } };
  await site.admin.add('/story', { blocks, blocks_layout: { items: ['t', 'i'] } }, { publish: true });
  return { site, received };
}

browserTest('overlays show pages, frames and images, and give the focus back', async () => {
  const { page, url } = await open((await startWidgets()).site);
  await page.goto(`${url}/@@widgets`);
  const dialog = page.getByRole('dialog');
  const dismiss = async () => {
    await page.keyboard.press('Escape');
    await page.locator('dialog').waitFor({ state: 'detached' });
  };

  await page.getByRole('link', { name: 'Note', exact: true }).click();
  expect(await page.getByRole('dialog', { name: 'A note' }).and(page.locator('.small')).textContent()).toBe(
    'A note',
  );
  expect((await dialog.boundingBox()).width).toBe(300);
  expect(await violationsOn(page)).toEqual([]);
  await dismiss();
  expect(await page.locator(':focus').textContent()).toBe('Note');

  await page.getByRole('link', { name: 'Framed' }).click();
  await dialog.frameLocator('iframe').getByText('Its text').waitFor();
  await page.mouse.click(5, 5);
  await dialog.waitFor({ state: 'detached' });

  await page.evaluate(() => {
    window.events = [];
    const note = function ({ type }) {
      // The first try to close is refused.
      return window.events.push(`${type} ${this.getTrigger().id} ${this.getOverlay().open}`) !== 3;
    };
    const config = { onBeforeLoad: note, onLoad: note, onBeforeClose: note, onClose: note };
    Pleach.prepOverlay(document.querySelectorAll('#thumb'), {
      subtype: 'image',
      urlmatch: 'thumb$',
      urlreplace: 'large',
      config,
    });
  });
  await page.getByRole('button', { name: 'A green field' }).press('Enter');
  expect(await dialog.getByAltText('A green field').evaluate((image) => image.naturalWidth)).toBe(800);
  await dialog.getByRole('button', { name: 'Close' }).click();
  await dismiss();
  expect(await page.evaluate('events')).toEqual([
    'onBeforeLoad thumb false',
    'onLoad thumb true',
    'onBeforeClose thumb true',
    'onBeforeClose thumb true',
    'onClose thumb false',
  ]);

  // X1: an uploaded page is never put into one of the site's.
  const download = page.waitForEvent('download');
  await page.getByRole('link', { name: 'Upload' }).click();
  await download;
  expect(await dialog.count()).toBe(0);

  await page.goto(`${url}/story`);
  await page.getByRole('link', { name: 'Enlarge the image' }).click();
  expect(await dialog.getByAltText('A green field').evaluate((image) => image.naturalWidth)).toBe(1600);
});

browserTest(
  'a form in an overlay sends files and its button, and keeps its text when the network fails',
  async () => {
    const { site, received } = await startWidgets();
    const { page, url } = await open(site);
    await page.goto(`${url}/@@widgets`);
    await page.evaluate(() =>
      Pleach.prepOverlay('#apply', {
        subtype: 'ajax',
        formselector: 'form',
        closeselector: '[name=form.button.Cancel]',
        beforepost: (_form, data) => data.get('action') !== '',
        afterpost: (content) => content.append('Seen'),
        noform: (overlay) => (overlay.textContent.includes('Thanks') ? 'redirect' : 'close'),
        redirect: (_overlay, text) => (text.includes('Thanks') ? '@@note' : 'nope'),
      }),
    );
    const dialog = page.getByRole('dialog');
    const press = (name) => dialog.getByRole('button', { name, exact: true }).click();

    await page.locator('#apply').click();
    await press('Check');
    await press('Cancel');
    await dialog.waitFor({ state: 'detached' });
    expect(received).toEqual([]);

    await page.locator('#apply').click();
    await dialog.getByLabel('Name').fill('Hazel');
    await dialog
      .getByLabel('Letter')
      .setInputFiles({ name: 'a.txt', mimeType: 'text/plain', buffer: Buffer.from('Dear all') });
    await page.mouse.click(5, 5);
    await page.route('**/@@apply?*', (route) => route.abort(), { times: 1 });
    await press('Check');
    expect(await dialog.getByRole('alert').textContent()).toContain('could not be sent');
    await press('Check');
    await dialog.getByText('Checked').waitFor();
    expect(received).toEqual([expect.stringMatching(/Hazel.*a\.txt.*Dear all.*name="step"\s+check/s)]);
    expect(await dialog.textContent()).toContain('Seen');
    expect(await violationsOn(page)).toEqual([]);

    await dialog.getByLabel('Name').fill('Hazel');
    await press('Send');
    await page.waitForURL(`${url}/@@note`);

    await page.goto(`${url}/@@widgets`);
    await page.evaluate(() => {
      const actions = ['close', 'reload'];
      Pleach.prepOverlay('#apply', { formselector: 'form', noform: () => actions.shift() });
    });
    await page.locator('#apply').click();
    await press('Send');
    await page.locator('dialog').waitFor({ state: 'detached' });
    await page.locator('#apply').click();
    await Promise.all([page.waitForEvent('load'), press('Send')]);
  },
);

browserTest('tabs, tooltips and fragments work by keyboard, and read well without script', async () => {
  const { site } = await startWidgets();
  const { page, url } = await open(site);
  await page.goto(`${url}/@@widgets#fruit`);
  const panel = () => page.getByRole('tabpanel').innerText();

  expect(await panel()).toBe('Acorns');
  await page.getByRole('tab', { name: 'Autumn' }).press('ArrowRight');
  expect([await panel(), await page.locator(':focus').textContent()]).toEqual(['Buds', 'Spring']);

  const tip = page.getByRole('tooltip');
  await page.locator('abbr').hover();
  await tip.hover();
  expect(await tip.textContent()).toBe('Site of special interest');
  expect(await violationsOn(page)).toEqual([]);
  await page.keyboard.press('Escape');
  expect(await tip.count()).toBe(0);
  await page.locator('abbr').focus();
  await tip.waitFor();

  await page.locator('#now').getByText('Its text').waitFor();
  await page.locator('#gone:not([aria-busy])').waitFor();
  expect(await page.locator('#now, #gone, #later').allTextContents()).toEqual([
    'Its text',
    'Missing',
    'Read it later',
  ]);
  await page.locator('#later').scrollIntoViewIfNeeded();
  await page.locator('#later').getByText('Its text').waitFor();

  const { page: plain } = await open(site, { javaScriptEnabled: false });
  await plain.goto(`${url}/@@widgets`);
  expect(await plain.locator('[data-tabs]').innerText()).toMatch(/Spring\s+Buds\s+Autumn\s+Acorns/);
  await plain.getByRole('link', { name: 'Note', exact: true }).click();
  await plain.waitForURL(`${url}/@@note`);
});

browserTest("an editor's HTML opens no overlay by itself, and takes in no form that writes", async () => {
  const site = await startSite();
  const html = `<a href="/Plone/@@sitemap" data-overlay='{"subtype": "iframe", "config": {"load": true}}'>Map</a>
    <div data-fragment><a href="/Plone/@@login">Form</a></div>
    <div data-fragment data-filter="h1"><a href="/Plone/@@sitemap">Text</a></div>`;
  await site.admin.add('/page', blocks({ '@type': 'html', html }), { publish: true });
  const { page, url } = await open(site);
  await page.goto(`${url}/page`);
  await page.getByRole('heading', { name: 'Site Map' }).waitFor();
  await page.locator('[data-fragment][aria-busy]').waitFor({ state: 'detached' });
  expect(await page.locator('dialog, #content form').count()).toBe(0);

  await page.getByRole('link', { name: 'Map', exact: true }).click();
  await page.getByRole('dialog').waitFor();
});
