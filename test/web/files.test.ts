import { writeFile } from 'node:fs/promises';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { defineAddon } from '../../src/api/addon.ts';
import { field } from '../../src/schema/field-builders.ts';
import { SITE_URL, startSite } from '../harness.ts';
import { BLUE, expectPixel, paint, plain, RED, svg } from '../media/images.ts';

const upload = (bytes, filename, type = undefined) => ({
  data: Buffer.from(bytes).toString('base64'),
  encoding: 'base64',
  filename,
  'content-type': type,
});
const png = async (width = 500, color = 'red') =>
  upload(await plain(width, 300, color).png().toBuffer(), 'a.png');

async function siteWithFile(file = upload('0123456789', 'Übersicht.txt')) {
  const site = await startSite();
  await site.admin.add('/f', { '@type': 'File', file });
  return site;
}

describe('downloads', () => {
  test('a file comes from each of its URLs, and its page from /view', async () => {
    const { visitor } = await siteWithFile();
    for (const [path, disposition] of [
      ['/f', 'inline'],
      ['/f/@@display-file', 'inline'],
      ['/f/@@download', 'attachment'],
      ['/f/@@download/file/any name.txt', 'attachment'],
      ['/++api++/f/@@download/file', 'attachment'],
    ]) {
      const { text, headers } = await visitor.page(path);
      expect(text, path).toBe('0123456789');
      expect(headers['content-disposition'], path).toMatch(
        new RegExp(`^${disposition};.*%C3%9Cbersicht.txt`),
      );
    }
    expect((await visitor.page('/f/view')).text).toContain(`href="${SITE_URL}/f/@@download/file"`);
    expect((await visitor.get('/f')).body['@type']).toBe('File');
    for (const path of ['/f/@@download/title', '/f/@@download/constructor', '/@@download']) {
      expect((await visitor.get(path)).status, path).toBe(404);
    }
  });

  test('ranges, conditions and HEAD follow RFC 9110', async () => {
    const { visitor } = await siteWithFile();
    const get = (headers) => visitor.page('/f', headers);
    const { etag } = (await get({})).headers;

    expect(await get({ range: 'bytes=2-4' })).toMatchObject({
      status: 206,
      text: '234',
      headers: { 'content-range': 'bytes 2-4/10', 'content-length': '3' },
    });
    expect(await get({ range: 'bytes=-2', 'if-range': etag })).toMatchObject({ status: 206, text: '89' });
    expect(await get({ range: 'bytes=10-' })).toMatchObject({
      status: 416,
      headers: { 'content-range': 'bytes */10' },
    });
    for (const headers of [
      { range: 'bytes=2-4', 'if-range': '"older"' },
      { range: 'bytes=0-1,5-6' },
      { range: 'lines=1-2' },
      { 'if-none-match': '"older"' },
    ]) {
      expect(await get(headers)).toMatchObject({ status: 200, text: '0123456789' });
    }
    expect(await get({ 'if-none-match': `"older", W/${etag}` })).toMatchObject({ status: 304, text: '' });
    expect(await visitor.send('HEAD', '/f/@@download')).toMatchObject({
      status: 200,
      text: '',
      headers: { etag, 'content-length': '10', 'accept-ranges': 'bytes' },
    });
  });

  test('X1: active uploads are sandboxed attachments by every route', async () => {
    const { admin, visitor } = await startSite();
    const script = '<script>alert(1)</script>';
    const drawing = upload(svg('width="500" height="500"', script), 'a.svg');
    const { image } = await admin.add('/svg', { '@type': 'Image', image: drawing });
    await admin.add('/fake', { '@type': 'Image', image: upload(script, 'a.html', 'text/html') });
    const urls = ['/svg', '/svg/@@images/image', '/svg/@@display-file', image.scales.mini.download];
    urls.push('/fake', '/fake/@@images/image', '/fake/@@images/image/mini');
    for (const [id, type] of ['text/html', 'application/xhtml+xml', 'video/x+xml', 'text/xml'].entries()) {
      await admin.add(`/f${id}`, { '@type': 'File', file: upload(script, 'a', type) });
      urls.push(`/f${id}`, `/f${id}/@@display-file`, `/f${id}/@@download`);
    }

    for (const url of urls) {
      expect((await visitor.page(url)).headers, url).toMatchObject({
        'content-disposition': expect.stringMatching(/^attachment/),
        'content-security-policy': expect.stringMatching(/^sandbox; default-src 'none'/),
        'x-content-type-options': 'nosniff',
      });
    }
  });

  test('X1: a PDF shows inline, and an uploaded script is not served as one', async () => {
    const { admin, visitor } = await siteWithFile(upload('%PDF-1.4', 'a.pdf'));
    expect((await visitor.page('/f')).headers).toMatchObject({
      'content-type': 'application/pdf',
      'content-disposition': expect.stringMatching(/^inline/),
      'content-security-policy': "script-src 'none'",
    });
    await admin.add('/js', { '@type': 'File', file: upload('alert(1)', 'a.js') });
    expect((await visitor.page('/js')).headers['content-type']).toBe('application/octet-stream');
  });
});

describe('images', () => {
  test('I1: a scale of a turned photo is upright, with the sides that the JSON gives', async () => {
    const { admin, visitor } = await startSite();
    const photo = paint(600, 300, (x) => (x < 300 ? RED : BLUE)).withMetadata({ orientation: 6 });
    const { image } = await admin.add('/i', {
      '@type': 'Image',
      image: upload(await photo.jpeg().toBuffer(), 'a.jpg'),
    });

    const { bytes } = await visitor.get(image.scales.mini.download, { accept: 'image/*' });
    expect(image.scales.mini).toMatchObject({ width: 200, height: 400 });
    expect(await sharp(bytes).metadata()).toMatchObject({ width: 200, height: 400 });
    await expectPixel(bytes, 100, 50, RED);
    await expectPixel(bytes, 100, 350, BLUE);
  });

  test('I4: a scale has one URL, which is immutable until the image changes', async () => {
    const { admin, visitor } = await startSite();
    const url = (await admin.add('/i', { '@type': 'Image', image: await png() })).image.scales.preview
      .download;
    const cachingOf = async (path) => (await visitor.page(path)).headers['cache-control'];

    const [listed] = (await visitor.read('/')).items;
    expect(`${listed['@id']}/${listed.image_scales.image[0].scales.preview.download}`).toBe(url);
    expect((await visitor.page('/i/view')).text).toContain(`${url} 400w`);
    expect(await cachingOf('/i/@@images/image/preview')).toBe('public, no-cache');
    await admin.patch('/i', { title: 'Renamed' });
    expect(await cachingOf(url)).toContain('immutable');

    await admin.patch('/i', { image: await png(500, 'blue') });
    expect(await cachingOf(url)).toBe('public, no-cache');
    await expectPixel((await visitor.page(url)).bytes, 5, 5, BLUE);
    expect((await visitor.page('/i/@@images/image/unknown')).status).toBe(404);
  });

  test('I3: the original that stands in for a failed scale is not immutable', async () => {
    const { admin, visitor, instance } = await startSite();
    const { image } = await admin.add('/i', { '@type': 'Image', image: await png() });
    await writeFile(instance.cacheDirectory, 'A file in the way of the scales');

    const reply = await visitor.page(image.scales.mini.download);
    expect((await sharp(reply.bytes).metadata()).width).toBe(500);
    expect(reply.headers['cache-control']).toBe('public, no-cache');
  });
});

describe('rights', () => {
  test('T6: restricting an item closes its file and scales, also to a conditional request', async () => {
    const { admin, visitor } = await startSite();
    await admin.add('/box', {}, { publish: true });
    const { image } = await admin.add('/box/i', { '@type': 'Image', image: await png() });
    const urls = ['/box/i', '/box/i/@@download', '/box/i/@@display-file', image.scales.mini.download];
    for (const url of urls) expect((await visitor.page(url)).status).toBe(200);

    await admin.post('/box/@workflow/retract');
    for (const url of urls) {
      const { status, headers } = await admin.page(url);
      expect([status, headers['cache-control']]).toEqual([200, 'private, no-cache']);
      expect((await visitor.page(url, { 'if-none-match': headers.etag })).status).toBe(401);
    }
  });

  test("T6: a field's read permission holds, and only file fields give files", async () => {
    const fields = { scan: field.image({ readPermission: 'Manage portal' }), notes: field.json() };
    const addon = defineAddon({ name: 'records', types: [{ id: 'Record', workflow: null, fields }] });
    const site = await startSite({ addons: [addon] });
    const { admin, visitor } = site;
    const { scan } = await admin.add('/r', { '@type': 'Record', scan: await png() });

    const allowed = await admin.page(scan.download);
    expect([allowed.status, allowed.headers['cache-control']]).toEqual([200, 'private, no-cache']);
    expect((await visitor.page(scan.download)).status).toBe(404);
    expect((await visitor.page('/r/@@download/scan')).status).toBe(401);
    expect((await visitor.page('/r/@@download')).status).toBe(401);
    expect((await admin.page('/r')).text).toContain('@@images/scan');
    expect((await visitor.page('/r')).text).not.toContain('@@images');

    await admin.patch('/r', {
      notes: { blob: JSON.parse(allowed.headers.etag), contentType: 'image/png', size: scan.size },
    });
    expect((await visitor.page('/r/@@download/notes')).status).toBe(404);
  });

  test('T6: resolveuid tells only those who may view an item where it is', async () => {
    const { admin, visitor } = await startSite();
    const { UID } = await admin.add('/merger');
    await admin.add('/open', {}, { publish: true });

    expect(await admin.page(`/open/resolveuid/${UID}/@@images/image?x=1`)).toMatchObject({
      status: 301,
      headers: { location: `${SITE_URL}/merger/@@images/image?x=1` },
    });
    const refused = await visitor.page(`/resolveuid/${UID}`);
    expect(refused.status).toBe(401);
    expect(JSON.stringify(refused.headers) + refused.text).not.toContain('merger');
    for (const path of ['/resolveuid', '/resolveuid/unknown'])
      expect((await admin.page(path)).status).toBe(404);
  });
});
