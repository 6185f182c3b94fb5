import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { Inliner } from '../../../src/addons/books/pdf/inliner.ts';
import { sealCss } from '../../../src/addons/books/pdf/seal-css.ts';
import { sealHtml } from '../../../src/addons/books/pdf/seal-html.ts';
import { writableSite } from '../../../src/api/site.ts';
import { runDueJobs } from '../../../src/jobs/worker.ts';
import { press } from '../../editing/forms.ts';
import { SITE_URL } from '../../harness.ts';
import { png, startLibrary, upload, wordsOn } from './library.ts';

afterEach(() => void vi.unstubAllEnvs());

/** Speaks as wcs.pdfserver does. Its "PDF" is the document that it has fetched. */
async function startWithPdfServer() {
  const site = await startLibrary();
  const mock = { outcome: 'completed', url: '', document: '' };
  const server = createServer(async (request, response) => {
    if (request.url === '/convert') {
      mock.url = (await json(request)).url;
      mock.document = await (await fetch(mock.url)).text();
    }
    const status = request.url === '/convert' ? 'running' : mock.outcome;
    response.end(
      request.url === '/pdf/job'
        ? `%PDF-${mock.document}`
        : JSON.stringify({ uid: 'job', status, message: '/srv/secret' }),
    );
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  vi.stubEnv('PDFSERVER_URL', `http://127.0.0.1:${server.address().port}`);
  vi.stubEnv('PLONE_BACKEND_HOST', await site.server.listen({ port: 0, host: '127.0.0.1' }));
  return { ...site, mock };
}

const stylesIn = (html) =>
  [...html.matchAll(/text\/css;charset=utf-8;base64,([^"]*)/g)].map(([, data]) => atob(data));

test('the print views and the stylesheets', async () => {
  const { admin, visitor } = await startLibrary();
  const custom_css = `.book-header { background-image: url($book_url/@@images/header_image); }
.book-logo { background-image: url($portal_url/++resource++images/logo.png); }`;
  await admin.patch('/my-book', { title: 'The "Manual"', custom_css, header_image: await png() });

  const custom = await visitor.page('/my-book/@@custom-book.css');
  expect(custom.headers['content-type']).toBe('text/css; charset=utf-8');
  expect(custom.text).toBe(
    custom_css.replace('$book_url', `${SITE_URL}/my-book`).replace('$portal_url', SITE_URL),
  );
  const variables = (await visitor.page('/my-book/@@book-variables.css')).text;
  expect(variables).toContain('--book-title: "The \\22 Manual\\22 ";');
  expect(variables).toMatch(/--book-date: "\d+ \w+ \d{4}";/);
  expect(variables).toContain(`--book-header-image: url(${SITE_URL}/my-book/@@images/header_image);`);

  const lines = '1 Introduction 1.1 Installation 1.1.1 Prerequisites';
  expect(wordsOn(await visitor.page('/my-book/@@toc_weasyprint'))).toContain(
    `Contents ${lines} 2 Getting Started`,
  );
  expect(wordsOn(await visitor.page('/my-book/chapter-1/@@chapter_weasyprint'))).toBe(
    `Introduction ${lines} A spade.`,
  );
  const whole = await visitor.page('/my-book/@@view_weasyprint');
  expect(wordsOn(whole)).toContain(`${lines} 2 Getting Started ${lines} A spade. 2 Getting Started`);
  expect(whole.headers['content-security-policy']).toContain("default-src 'none'");
  expect(whole.text).toContain('print.css');
  await admin.patch('/my-book', { include_default_css: false });
  expect((await visitor.page('/my-book/@@view_weasyprint')).text).not.toContain('print.css');
});

test('with no renderer, a request says what to install', async () => {
  const { visitor } = await startLibrary();
  vi.stubEnv('PATH', '');
  vi.stubEnv('PDFSERVER_URL', '');
  const refused = await visitor.post('/my-book/@pdfserver-convert');
  expect([refused.status, refused.body.message]).toEqual([
    400,
    expect.stringContaining('apt install weasyprint'),
  ]);
  expect(wordsOn(await visitor.page('/my-book/@@pdf_view'))).toContain('PDFSERVER_URL');
});

test('a PDF goes from pending to a download for its requester alone, and expires', async () => {
  const { admin, visitor, as, instance, mock, advanceClock, convert } = await startWithPdfServer();
  const reader = as('reader');
  const { body } = await reader.post('/my-book/@pdfserver-convert');
  expect(body).toEqual({ uid: expect.stringMatching(/^[\da-f-]{36}$/), status: 'pending' });
  const [status, download] = ['@pdfserver-status', '@@pdfserver-download'].map(
    (name) => `/my-book/${name}?uid=${body.uid}`,
  );
  expect((await reader.page(download)).status).toBe(409);
  expect((await reader.page(`/my-book/@@pdf_view?uid=${body.uid}`)).headers.refresh).toBe('2');

  await runDueJobs(instance);
  expect(await reader.read(status)).toEqual({ uid: body.uid, status: 'completed' });
  const file = await reader.page(download);
  expect(file.headers).toMatchObject({
    'content-type': 'application/pdf',
    'cache-control': expect.stringMatching(/private|no-store/),
    'content-disposition': expect.stringContaining('my-book.pdf'),
  });
  expect(file.text).toContain('A spade.');
  expect((await fetch(mock.url)).status).toBe(404);
  for (const other of [admin, visitor])
    expect([(await other.get(status)).status, (await other.page(download)).status]).toEqual([404, 404]);

  advanceClock(61 * 60_000);
  expect((await reader.page(download)).status).toBe(404);

  mock.outcome = 'failed';
  expect((await convert(reader)).status).toMatchObject({
    status: 'failed',
    message: expect.not.stringContaining('secret'),
  });
});

test('a visitor gets a PDF through the form, five times an hour', async () => {
  const { visitor, instance } = await startWithPdfServer();
  const { location } = (await press(visitor, '/my-book/chapter-1/@@pdf_view')).headers;
  await runDueJobs(instance);
  const ready = await visitor.page(location);
  expect(ready.headers.refresh).toBeUndefined();
  const file = await visitor.page(/http[^"]*pdfserver-download[^"]*/.exec(ready.text)[0]);
  expect(file.text).toContain('A spade.');
  expect(file.text).not.toContain('Getting Started');

  const statuses = [];
  for (let count = 0; count < 5; count++)
    statuses.push((await visitor.post('/my-book/@pdfserver-convert')).status);
  expect(statuses).toEqual([200, 200, 200, 200, 429]);
});

test('a PDF holds what its requester may view, for as long as they may', async () => {
  const { admin, as, add, mock, convert, withChapterStates } = await startWithPdfServer();
  await withChapterStates();
  await add('Chapter', '/my-book/draft', 'Unfinished');
  for (const folder of ['open', 'closed']) {
    await admin.add(`/${folder}`, {}, { publish: folder === 'open' });
    await add('Image', `/${folder}/logo`, 'Logo', { image: await png() });
  }
  const custom_css = 'a{background:url($portal_url/open/logo)}b{background:url($portal_url/closed/logo)}';
  await admin.patch('/my-book', { custom_css });
  await add('Paragraph', '/my-book/chapter-2/links', '', {
    text: `<p><a href="${SITE_URL}/my-book/chapter-1">Back</a></p>`,
  });

  const { download } = await convert(as('reader'));
  expect(mock.document).not.toContain('Unfinished');
  expect(mock.document).not.toContain('http://');
  expect(mock.document).toMatch(/href="#part-\w+">Back/);
  expect(stylesIn(mock.document).at(-1)).toMatch(
    /^a{background: url\("data:image\/png;base64,[^"]+"\)}b{background: none }$/,
  );

  for (const path of ['/open', '/my-book/chapter-2', '/my-book']) {
    expect((await download()).status).toBe(200);
    await admin.post(`${path}/@workflow/retract`);
    expect((await download()).status).toBe(path === '/my-book' ? 401 : 403);
    await admin.publish(path);
  }
  await convert(admin);
  expect(mock.document).toContain('Unfinished');
});

test.each([
  ['a{b:url(x)}', 'a{b: url("asset x")}'],
  ['a{b:U\\52L( "\\78" )}', 'a{b: url("asset x")}'],
  ['@\\69mport/**/"x" print;', '@import url("stylesheet x")  print;'],
  ['@import url(no);@import var(--x);', '@-refused ;@-refused  var(--x);'],
  ['@font-face{src:url(no),local(x)}', '@font-face {src: none ,-refused(x)}'],
  [
    'a{b:image-set("x" 1x);c:src("x");d:url("x" y)}',
    'a{b:-refused("x" 1x);c:-refused("x");d:-refused("x" y)}',
  ],
  ['a{b:attr(title url);c:attr(title)}', 'a{b:-refused(title url);c:attr(title)}'],
  ['a{b:U+1url(x);c:ur/**/l(x)}', 'a{b:U+1url/**/(x);c:ur/**/-refused(x)}'],
  ['a{b:url(x y);c:"\rurl(no)}', 'a{b: -refused ;c: -refused \n none }'],
  [
    '@charset "sjis";@page :first{@top-left{content:"url(x)"}}',
    '@-refused  "sjis";@page  :first{@top-left {content:"url(x)"}}',
  ],
])('sealing %s leaves no address', async (css, sealed) => {
  expect(await sealCss(css, async (url, kind) => (url === 'no' ? undefined : `${kind} ${url}`))).toBe(sealed);
});

test('sealing a page keeps text, pixels and plain links', async () => {
  const { add, scope } = await startLibrary();
  const svg =
    '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><rect width="9" height="9"/></svg>';
  await add('Image', '/drawing', 'Drawing', { image: upload(svg, 'drawing.svg', 'image/svg+xml') });
  const inliner = new Inliner(writableSite(await scope(null)), new AbortController().signal);
  const html = `<base href="file:///none/"><link rel="attachment" href="file:///none"><style>@import "x";</style>
    <a rel="attachment" href="https://example.org/">a</a><a href="file:///none">b</a><object data="x">c</object>
    <svg><image href="x"/></svg><p style="background:url(file:///none)" background="x">d</p><img src="my-book" srcset="x">
    <img src="drawing"><img src="data:font/woff;base64,${btoa(svg)}">`;

  const sealed = await sealHtml(html, { url: `${SITE_URL}/`, inliner, anchors: new Map() });
  expect(sealed.replace(/base64,[^"]+|\n */g, '')).toBe(
    '<html><head><link rel=""></head><body><a href="https://example.org/">a</a><a>b</a><p style="background: none ">d</p>' +
      '<img><img src="data:image/png;"><img src="data:image/png;"></body></html>',
  );
});
