import sharp from 'sharp';
import { expect, test } from 'vitest';
import { defineAddon, field } from '../../src/index.ts';
import { SITE_URL, startSite } from '../harness.ts';

const PUBLISH = { publish: true };
const outline = ({ items }) =>
  items
    .map(
      (item) => `${item.title}${item.is_current ? '*' : ''}${item.items.length ? `(${outline(item)})` : ''}`,
    )
    .join(' ');

test('@contextnavigation opens the way to the context and all below it', async () => {
  const { admin } = await startSite();
  for (const path of ['/s', '/s/a', '/s/a/b', '/s/a/b/c', '/s/a/d', '/s/x', '/s/x/y']) await admin.add(path);
  const ask = (path, query) => admin.get(`${path}/@contextnavigation?expand.contextnavigation.${query}`);

  for (const [path, query, expected] of [
    ['/s', '', 'a(b(c) d) x(y)'],
    ['/s/a', '', 'a*(b(c) d) x'],
    ['/s/a', 'topLevel=2', 'b(c) d'],
    ['/s', 'topLevel=3', ''],
    ['/s/a', 'bottomLevel=2', 'a*(b d) x'],
    ['/s/a', 'bottomLevel=1', 'a* x'],
    ['/s/a/b', 'root_path=/s', 'b*(c) d'],
    ['/s/a', 'root_path=/s/x', ''],
    ['/s/x', 'currentFolderOnly=true', 'y'],
    ['/s/x', 'includeTop=true', 's a x*(y)'],
  ]) {
    expect(outline((await ask(path, query)).body), `${path} ${query}`).toBe(expected);
  }
  expect((await ask('/s', 'name=Here')).body).toMatchObject({ title: 'Here', has_custom_name: true });
  expect((await ask('/s', 'topLevel=-1')).status).toBe(400);
  expect((await ask('/s', 'includeTop=perhaps')).status).toBe(400);
  const page = await admin.read('/s?expand=contextnavigation');
  expect(page['@components'].contextnavigation).toEqual(await admin.read('/s/@contextnavigation'));
});

test('T6: @contextnavigation names nothing that is closed', async () => {
  const { admin, visitor } = await startSite();
  await admin.add('/s', { title: 'Secret' });
  await admin.add('/s/open', {}, PUBLISH);
  await admin.add('/s/draft');
  const menu = await visitor.read('/s/open/@contextnavigation?expand.contextnavigation.includeTop=true');
  expect(outline(menu)).toBe('open*');
});

test('@inherit gives the nearest values that the caller may read', async () => {
  const fields = { colour: field.textLine(), note: field.textLine({ readPermission: 'Manage portal' }) };
  const themes = defineAddon({
    name: 'themes',
    behaviors: [{ id: 'theme', fields }],
    types: [{ id: 'Area', container: true, behaviors: ['plone.dublincore', 'theme'] }],
  });
  const { admin, visitor } = await startSite({ addons: [themes] });
  await admin.add('/a', { '@type': 'Area', colour: 'red', note: 'x' }, PUBLISH);
  await admin.add('/a/b', { '@type': 'Area', colour: 'blue', note: 'y' });
  await admin.add('/a/b/page', {}, PUBLISH);
  const query = 'expand.inherit.behaviors=theme,plone.navigationroot,unknown';

  expect((await admin.read(`/a/b/page/@inherit?${query}`)).theme.data).toEqual({ colour: 'blue', note: 'y' });
  const { inherit } = (await visitor.read(`/a/b/page?expand=inherit&${query}`))['@components'];
  expect(inherit.theme).toEqual({ data: { colour: 'red' }, from: { '@id': `${SITE_URL}/a`, title: 'a' } });
  expect(inherit['plone.navigationroot'].from['@id']).toBe(SITE_URL);
  expect((await visitor.read('/a'))['@components']).not.toHaveProperty('inherit');
});

test('@contextnavigation links to thumbnails that can be fetched', async () => {
  const { admin } = await startSite({ profile: 'classic' });
  const png = await sharp({ create: { width: 200, height: 200, channels: 3, background: 'red' } })
    .png()
    .toBuffer();
  await admin.add('/s', { '@type': 'Folder' });
  await admin.add('/s/news', {
    '@type': 'News Item',
    image: { data: png.toString('base64'), encoding: 'base64', filename: 'red.png' },
  });
  const thumbOf = async (query) =>
    (await admin.read(`/s/@contextnavigation?expand.contextnavigation.${query}`)).items[0].thumb;

  const { bytes } = await admin.page(await thumbOf('thumb_scale=tile'));
  expect((await sharp(bytes).metadata()).width).toBe(64);
  expect(await thumbOf('no_thumbs=true')).toBe('');
});
