import { execFile, execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { getDocument } from 'pdfjs-dist/legacy/build/pdf.mjs';
import sharp from 'sharp';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Inliner } from '../../../src/addons/books/pdf/inliner.ts';
import { sealHtml } from '../../../src/addons/books/pdf/seal-html.ts';
import { findWeasyPrint, renderLocally } from '../../../src/addons/books/pdf/weasyprint.ts';
import { writableSite } from '../../../src/api/site.ts';
import { SITE_URL } from '../../harness.ts';
import { png, pngBytes, startLibrary, upload } from './library.ts';

const FONT = 'node_modules/@fontsource-variable/inter/files/inter-latin-wght-normal.woff2';
const program = await findWeasyPrint();
const poppler = (tool, pdf, ...options) => String(execFileSync(tool, options, { input: pdf }));
const pagesOf = (pdf) =>
  poppler('pdftotext', pdf, '-layout', '-', '-')
    .split('\f')
    .map((page) => page.replace(/\s+/g, ' ').trim());
const imageCount = (pdf) =>
  poppler('pdfimages', pdf, '-list', '-').match(/^ *\d+ +\d+ image /gm)?.length ?? 0;
const opened = (pdf) => getDocument({ data: new Uint8Array(pdf), verbosity: 0 }).promise;

describe.skipIf(!program && !process.env.CI)('with WeasyPrint', () => {
  test('a book of 200 chapters has a cover, contents, running heads, bookmarks, images and tables', async () => {
    const { admin, visitor, add, scope, convert } = await startLibrary();
    const font = await readFile(FONT);
    await add('File', '/font', '', { file: upload(font, 'font.woff2', 'font/woff2') });
    const imported = '@font-face { font-family: House; src: url(font) } .book-date { font-family: House }';
    await add('File', '/house', '', { file: upload(imported, 'house.css', 'text/css') });
    const custom_css =
      '@import "$portal_url/house"; .book-cover h1::after { content: " of " var(--book-date) }';
    await admin.patch('/my-book', { header_image: await png(), custom_css });
    await add('TableBlock', '/my-book/chapter-2/sizes', '', { table: 'Tree | Pit\nLime | 2 m' });
    await add('Paragraph', '/my-book/chapter-2/photo', '', { image: await png('gold') });
    await writableSite(await scope()).transaction(async (site) => {
      for (let index = 1; index <= 197; index++)
        await site.content.create({
          container: '/my-book/chapter-2',
          type: 'Chapter',
          title: `Step ${index}`,
        });
    });

    const { status, download } = await convert(visitor);
    expect(status.status).toBe('completed');
    const { bytes } = await download();
    const pages = pagesOf(bytes);
    expect(pages[0]).toMatch(/^User Manual of \d+ \w+ \d{4}/);
    const [, start] = /2 Getting Started[ .]+(\d+)/.exec(pages[1]);
    expect(pages[start - 1]).toMatch(
      new RegExp(`^User Manual 2 Getting Started 2 Getting Started Tree Pit Lime .* ${start}$`),
    );
    expect(pages.at(-2)).toContain('2.197 Step 197');
    expect(imageCount(bytes)).toBe(2);
    expect(poppler('pdffonts', bytes, '-')).toContain('House');
    const bookmarks = await (await opened(bytes)).getOutline();
    expect(bookmarks.map(({ title, items }) => [title, items.length])).toEqual([
      ['Table of Contents', 0],
      ['1 Introduction', 1],
      ['2 Getting Started', 197],
    ]);
  });

  test('the seal and the renderer each keep files and servers out by themselves', async () => {
    const { html, reached } = await setUpBait();
    const unguarded = async (document) => {
      const options = { encoding: 'buffer', env: { PATH: process.env.PATH } };
      return new Promise((resolve, reject) => {
        const done = (error, pdf) => (error ? reject(error) : resolve(pdf));
        execFile(program, ['-e', 'utf-8', '-', '-'], options, done).stdin.end(document);
      });
    };
    const findings = async (pdf) => ({
      requests: reached.splice(0).length > 0,
      text: pagesOf(pdf).join().includes('LEAKED'),
      attachments: (await (await opened(pdf)).getAttachments()) !== null,
      red: await hasRed(pdf),
    });
    const nothing = { requests: false, text: false, attachments: false, red: false };
    const signal = AbortSignal.timeout(50_000);

    expect(await findings(await unguarded(html))).toEqual({
      requests: true,
      text: true,
      attachments: true,
      red: true,
    });
    expect(await findings(await renderLocally(program, html, signal))).toEqual(nothing);

    const inliner = new Inliner(writableSite(await (await startLibrary()).scope()), signal);
    const sealed = await sealHtml(html, { url: `${SITE_URL}/my-book`, inliner, anchors: new Map() });
    expect(await findings(await unguarded(sealed))).toEqual(nothing);
  });

  test('a renderer that runs out of time is ended', async () => {
    const endless = `<p style="break-after: page">Page</p>`.repeat(200_000);
    await expect(renderLocally(program, endless, AbortSignal.timeout(3000))).rejects.toThrow(/abort/i);
  });
});

/** Files and a server of this test's own, and a page that names them in many ways. */
async function setUpBait() {
  const directory = await mkdtemp(join(tmpdir(), 'pleach-bait-'));
  await writeFile(join(directory, 'bait.css'), 'p::after { content: "LEAKED" }');
  await writeFile(join(directory, 'bait.png'), await pngBytes('red'));
  const reached = [];
  const server = createServer((request, response) => {
    reached.push(request.url);
    response.writeHead(404).end();
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(async () => {
    server.close();
    await rm(directory, { recursive: true });
  });

  const references = [`file://${directory}`, `http://127.0.0.1:${server.address().port}`].map((base) => {
    const svg = `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="60" height="40">
      <image xlink:href="${base}/bait.png" width="60" height="40"/></svg>`;
    const css = `@\\69mport "${base}/bait.css"; @font-face { font-family: bait; src: url(${base}/bait.woff) }
      p { font-family: bait; background: \\75rl(${base}/bait.png) }
      i { --bait: url("${base}/bait.png"); background-image: var(--bait) }
      b { background: url(data:font/woff;base64,${btoa(svg)}) }`;
    return `<link rel="attachment" href="${base}/bait.css"><link rel="stylesheet" href="data:text/css;base64,${btoa(css)}">
      <p>Text <i>and</i> <b>more</b> <a rel="attachment" href="${base}/bait.css">text</a></p>
      <img src="${base}/bait.png"><img src="data:image/png;base64,${btoa(svg)}"><embed src="${base}/bait.png">${svg}`;
  });
  return { html: references.join(''), reached };
}

async function hasRed(pdf) {
  const page = execFileSync('pdftoppm', ['-r', '40', '-singlefile', '-png', '-'], { input: pdf });
  const pixels = await sharp(page).removeAlpha().raw().toBuffer();
  return pixels.some((red, at) => at % 3 === 0 && red > 200 && pixels[at + 1] < 60);
}
