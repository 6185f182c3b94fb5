import { randomBytes } from 'node:crypto';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { share } from '../../src/content/share.ts';
import { paragraphs, SITE_URL, startSite } from '../harness.ts';

const link = (url) => ({ type: 'link', data: { url }, children: [{ text: 'here' }] });
const urlsIn = (page) => page.blocks.p0.value[0].children.map((node) => node.data.url);

async function image() {
  const png = await sharp({ create: { width: 300, height: 200, channels: 3, background: 'red' } })
    .png()
    .toBuffer();
  return {
    '@type': 'Image',
    image: { data: png.toString('base64'), encoding: 'base64', filename: 'red.png' },
  };
}

test('links in blocks, Links and relations follow a move', async () => {
  const { admin } = await startSite();
  await admin.add('/target');
  const urls = [
    '/target#top',
    `${SITE_URL}/target/@@download/file`,
    'https://example.org/target',
    '/nope',
    '#x',
  ];
  await admin.add('/page', { ...paragraphs(urls.map(link)), relatedItems: [`${SITE_URL}/target`] });
  await admin.add('/link', { '@type': 'Link', remoteUrl: '/target' });
  await admin.patch('/target', { id: 'moved' });

  const page = await admin.read('/page');
  expect(urlsIn(page)).toEqual([
    `${SITE_URL}/moved#top`,
    `${SITE_URL}/moved/@@download/file`,
    ...urls.slice(2),
  ]);
  expect(page.relatedItems).toMatchObject([{ '@id': `${SITE_URL}/moved`, title: 'target' }]);
  expect((await admin.read('/link')).remoteUrl).toBe(`${SITE_URL}/moved`);
  expect((await admin.read('/')).items.at(-1).getRemoteUrl).toBe(`${SITE_URL}/moved`);
});

test('links in rich text follow a move', async () => {
  const { admin } = await startSite({ profile: 'classic' });
  await admin.add('/target');
  await admin.add('/page', { text: `<p><a href="${SITE_URL}/target?a=1&amp;b=2">/target</a></p>` });
  await admin.patch('/target', { id: 'moved' });
  expect((await admin.read('/page')).text.data).toMatch(
    /href="[^"]+\/Plone\/moved\?a=1&(amp|#x26);b=2">\/target</,
  );
});

test('I4: an image has the same scale URLs on itself, in listings, in blocks and as a preview', async () => {
  const { admin } = await startSite();
  const own = (await admin.add('/red', await image())).image.scales.mini.download;
  const page = await admin.add('/page', {
    blocks: { a: { '@type': 'image', url: '/red' } },
    preview_image_link: '/red',
  });
  const [listed, teased] = (await admin.read('/')).items;

  expect(`${page.blocks.a.url}/${page.blocks.a.image_scales.image[0].scales.mini.download}`).toBe(own);
  expect(`${listed['@id']}/${listed.image_scales.image[0].scales.mini.download}`).toBe(own);
  const [preview] = teased.image_scales[teased.image_field];
  expect(`${SITE_URL}${preview.base_path}/${preview.scales.mini.download}`).toBe(own);
});

test("a teaser shows its target's present title unless it was overwritten", async () => {
  const { admin } = await startSite();
  await admin.add('/target');
  const teaser = (overwrite) => ({
    '@type': 'teaser',
    title: 'Typed',
    overwrite,
    href: [{ '@id': '/target' }],
  });
  await admin.add('/page', { blocks: { live: teaser(false), own: teaser(true) } });
  await admin.patch('/target', { title: 'Renamed' });

  const { blocks } = await admin.read('/page');
  expect([blocks.live.title, blocks.own.title, blocks.own.href[0].title]).toEqual([
    'Renamed',
    'Typed',
    'Renamed',
  ]);
});

test('T6: nothing of a private item shows through parent, relations, teasers, previews or neighbours', async () => {
  const { admin, visitor } = await startSite();
  const secret = { title: 'MARKER', description: 'MARKER' };
  await admin.add('/folder', { '@type': 'Folder', nextPreviousEnabled: true, ...secret });
  await admin.add('/folder/first', {}, { publish: true });
  await admin.add('/folder/marker', secret);
  await admin.add('/folder/marker/marker.png', { ...(await image()), ...secret });
  const picked = [{ '@id': '/folder/marker', ...secret }];
  const blocks = {
    grid: {
      '@type': 'gridBlock',
      blocks: { a: { '@type': 'teaser', ...secret, overwrite: false, href: picked } },
    },
    button: { '@type': '__button', href: picked },
    image: { '@type': 'image', url: '/folder/marker/marker.png' },
  };
  const values = {
    blocks,
    relatedItems: ['/folder/marker'],
    preview_image_link: '/folder/marker/marker.png',
  };
  await admin.add('/folder/page', values, { publish: true });

  expect((await admin.read('/folder/page')).previous_item.title).toBe('MARKER');
  expect((await visitor.read('/folder/page')).previous_item.title).toBe('first');
  for (const path of ['/folder/page', '/@search?metadata_fields=_all', '/@search?fullobjects=1']) {
    expect(JSON.stringify(await visitor.read(path))).not.toMatch(/marker/i);
  }
  expect((await visitor.read('/@search?SearchableText=marker')).items_total).toBe(0);
});

async function teasingSecret() {
  const site = await startSite();
  await site.admin.add('/secret', { title: 'Merger' });
  const copy = { title: 'Merger', href: [{ '@id': '/secret', title: 'Merger' }] };
  const slides = [copy, { ...copy, title: 'Medlar', overwrite: true }];
  const blocks = {
    following: { '@type': 'teaser', ...copy, overwrite: false },
    old: { '@type': 'teaser', ...copy },
    outward: { '@type': 'teaser', title: 'Quince', href: [{ '@id': 'https://example.org' }] },
    slider: { '@type': 'slider', slides },
  };
  await site.admin.add('/page', { blocks }, { publish: true });
  return site;
}

test("T6: a deleted item's words stay hidden in teasers, and come back with it though the page was saved", async () => {
  const { admin, visitor } = await teasingSecret();
  await admin.delete('/secret');
  const { blocks } = await visitor.read('/page');
  expect(JSON.stringify(blocks)).not.toContain('Merger');
  expect([blocks.outward.title, blocks.slider.slides[1].title]).toEqual(['Quince', 'Medlar']);

  await admin.patch('/page', {
    blocks: { ...(await admin.read('/page')).blocks, added: { '@type': 'title' } },
  });
  const [deleted] = (await admin.read('/@trash')).items;
  await admin.post(deleted['@id'].slice(SITE_URL.length));
  expect((await admin.read('/page')).blocks.old.title).toBe('Merger');
});

test("T6: a page is found by its teasers' own words, and not by those that they copied", async () => {
  const { visitor } = await teasingSecret();
  const found = async (word) => (await visitor.read(`/@search?SearchableText=${word}`)).items_total;
  expect([await found('merger'), await found('medlar'), await found('quince')]).toEqual([0, 1, 1]);
});

test("saving a page keeps the links and relations to items that the editor can't see", async () => {
  const site = await startSite({ users: { editor: ['Member'] } });
  const { admin } = site;
  await admin.add('/secret');
  const before = await admin.add('/page', {
    ...paragraphs([link('/secret')]),
    relatedItems: ['/secret'],
    preview_image_link: '/secret',
  });
  await share(await site.scope(), { item: '/page', entries: [{ id: 'editor', roles: { Editor: true } }] });

  const editor = site.as('editor');
  expect((await editor.patch('/page', { ...(await editor.read('/page')), title: 'Edited' })).status).toBe(
    204,
  );
  const { blocks, relatedItems, preview_image_link } = before;
  expect(await admin.read('/page')).toMatchObject({
    title: 'Edited',
    blocks,
    relatedItems,
    preview_image_link,
  });
});

test('X2: script is taken out of rich text, HTML blocks and links, whatever the client declares', async () => {
  const attack = '<p onclick="steal()">Hi<script>steal()</script><a href="javascript:steal()">x</a></p>';
  const classic = await startSite({ profile: 'classic' });
  for (const type of ['text/html', 'text/x-html-safe', 'application/xhtml+xml']) {
    const { body } = await classic.admin.post('/', {
      '@type': 'Document',
      title: 'x',
      text: { data: attack, 'content-type': type },
    });
    expect(body.text.data).toBe('<p>Hi<a>x</a></p>');
  }

  const { admin } = await startSite();
  const nested = { '@type': 'gridBlock', blocks: { a: { '@type': 'html', html: attack } } };
  const page = await admin.add('/page', {
    blocks: { nested, ...paragraphs([link(' JavaScript:steal()')]).blocks },
  });
  expect(JSON.stringify(page)).not.toContain('steal()');
  const refused = await admin.post('/', { '@type': 'Link', title: 'x', remoteUrl: 'javascript:steal()' });
  expect(refused.body.errors[0].code).toBe('UnsafeURL');
});

test('a link with an overlong UID is kept as text, and not recorded as a link', async () => {
  const site = await startSite();
  const url = `../resolveuid/${randomBytes(5000).toString('hex')}`;
  expect(urlsIn(await site.admin.add('/page', paragraphs([link(url)])))).toEqual([url]);
  expect(await site.instance.database.reader.execute('select source_id from links')).toEqual([]);
});

test("a link by a path that starts with the site's id follows a move too", async () => {
  const { admin } = await startSite();
  await admin.add('/target');
  await admin.add('/page', paragraphs([link('/Plone/target#top'), link('/Plone/missing')]));
  await admin.patch('/target', { id: 'renamed' });
  expect(urlsIn(await admin.read('/page'))).toEqual([`${SITE_URL}/renamed#top`, '/Plone/missing']);
});
