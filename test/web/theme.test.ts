import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { legibleAccents } from '../../src/theme/accent.ts';
import { buildClient } from '../../src/web/resources/client.ts';
import { submit } from '../editing/forms.ts';
import { startSite } from '../harness.ts';

const PANEL = '/@controlpanels/theme';
const SVG = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 4 1"><script>alert(1)</script></svg>';
const record = (name, data) => `filenameb64:${btoa(name)};datab64:${btoa(data)}`;
const stylesheetsOf = ({ text }) =>
  [...text.matchAll(/rel="stylesheet" href="([^"]+)"/g)].map(([, url]) => url);

test('X1: the logo and the favicon show on pages and in @site, and can run no script', async () => {
  const { admin, visitor } = await startSite();
  const stockIcon = /rel="icon" href="([^"]+)"/.exec((await visitor.page('/')).text)[1];
  expect((await visitor.page(stockIcon)).headers['content-type']).toBe('image/svg+xml');

  const images = { site_logo: record('Our logo.svg', SVG), site_favicon: record('icon.svg', SVG) };
  expect((await admin.patch(PANEL, images)).status).toBe(204);
  const logo = (await visitor.read('/@site'))['plone.site_logo'];
  const { text } = await visitor.page('/');
  expect(text).toContain(`<img src="${logo}" alt="Pleach"/>`);

  for (const url of [logo, /rel="icon" href="([^"]+)"/.exec(text)[1]]) {
    const { headers, text: body } = await visitor.page(url);
    expect(body).toBe(SVG);
    expect(headers['content-security-policy']).toMatch(/^sandbox;/);
    expect(headers['cache-control']).toContain('immutable');
  }

  await admin.patch(PANEL, { site_logo: null });
  expect((await visitor.read('/@site'))['plone.site_logo']).toBeNull();
  expect((await visitor.page(logo)).status).toBe(404);
});

test('the form takes the logo as an upload, keeps it and removes it', async () => {
  const { admin, visitor } = await startSite();
  const logoAfter = async (changes) => {
    await submit(admin, await admin.page('/@@theme-controlpanel'), changes);
    return (await visitor.read('/@site'))['plone.site_logo'];
  };

  const logo = await logoAfter({ site_logo: new File([SVG], 'new.svg') });
  expect((await visitor.page(logo)).text).toBe(SVG);
  expect(await logoAfter({ accent_color: '#036' })).toBe(logo);
  expect(await logoAfter({ 'site_logo.remove': 'on' })).toBeNull();
});

test.each([
  [{ site_logo: 'logo.png' }, 'filenameb64'],
  [{ site_logo: record('logo.png', '<html><script></script>') }, 'not a PNG'],
  [{ site_logo: record('logo.svg', SVG.padEnd(1_100_000)) }, 'larger than 1 MB'],
  [{ accent_color: 'red; } body { display: none' }, 'not a colour'],
])('the panel refuses what it could not use (%#)', async (values, reason) => {
  const { status, text } = await (await startSite()).admin.patch(PANEL, values);
  expect([status, text]).toEqual([400, expect.stringContaining(reason)]);
});

test('the accent and custom CSS come last, under a URL that changes with them', async () => {
  const { admin, visitor } = await startSite();
  const stock = stylesheetsOf(await admin.page('/'));
  await admin.patch(PANEL, { accent_color: '#036', custom_css: 'h1 { color: red }', color_scheme: 'dark' });

  const page = await admin.page('/');
  const url = stylesheetsOf(page).at(-1);
  expect(stylesheetsOf(page)).toEqual([...stock, url]);
  expect(page.text).toContain('data-scheme="dark"');
  const { text, headers } = await visitor.page(url);
  expect(text).toMatch(/--accent-light: #003366;.*\nh1 \{ color: red \}$/);
  expect(headers['content-type']).toMatch(/^text\/css/);
  expect(headers['cache-control']).toContain('immutable');

  await admin.patch(PANEL, { custom_css: '' });
  expect(stylesheetsOf(await visitor.page('/'))).not.toContain(url);
});

test('any accent has a contrast of 4.5 on the backgrounds of both schemes', async () => {
  const css = Buffer.from((await buildClient('site')).get('site.css')).toString();
  const rgb = (hex) => [...Buffer.from(hex.slice(1), 'hex')];
  const token = (name) =>
    [...css.matchAll(new RegExp(`--${name}: ?(#\\w{6})`, 'g'))].map(([, hex]) => rgb(hex));
  const linear = (value) => (value <= 10 ? value / 3294.6 : ((value / 255 + 0.055) / 1.055) ** 2.4);
  const glow = ([r, g, b]) => 0.2126 * linear(r) + 0.7152 * linear(g) + 0.0722 * linear(b) + 0.05;
  const [papers, tints] = [token('paper'), token('tint')];

  fc.assert(
    fc.property(fc.uint8Array({ minLength: 3, maxLength: 3 }), (bytes) => {
      const { light, dark } = legibleAccents(`#${Buffer.from(bytes).toString('hex')}`);
      for (const [scheme, accent] of [light, dark].map(rgb).entries()) {
        const accentTint = papers[scheme].map((channel, index) => channel * 0.91 + accent[index] * 0.09);
        for (const background of [papers[scheme], tints[scheme], accentTint]) {
          const ratio = glow(accent) / glow(background);
          expect(Math.max(ratio, 1 / ratio)).toBeGreaterThanOrEqual(4.5);
        }
      }
    }),
    { numRuns: 500 },
  );
});

test('a visitor loads at most 15 KB of script and 20 KB of CSS, compressed', async () => {
  const files = [...(await buildClient('site'))];
  const sizeOf = (extension) =>
    files
      .filter(([name]) => name.endsWith(extension))
      .reduce((sum, [, bytes]) => sum + gzipSync(bytes).length, 0);
  expect(sizeOf('.js')).toBeGreaterThan(0);
  expect(sizeOf('.js')).toBeLessThanOrEqual(15_000);
  expect(sizeOf('.css')).toBeLessThanOrEqual(20_000);
});
