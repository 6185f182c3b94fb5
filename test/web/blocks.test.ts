import fc from 'fast-check';
import { h } from 'preact';
import { expect, test } from 'vitest';
import { register } from '../../src/kernel/registry.ts';
import { blockPoint } from '../../src/web/blocks/render.tsx';
import { paragraphs, SITE_URL, startSite } from '../harness.ts';
import { plain } from '../media/images.ts';
import { blocks, contentOf, wordsOf } from './html.ts';

const PUBLISH = { publish: true };
const node = (type, text) => ({ type, children: [{ text }] });
const slate = (text, type = 'p') => ({ '@type': 'slate', value: [node(type, text)] });
const row = (...texts) => ({ cells: texts.map((text) => ({ type: 'data', value: [node('p', text)] })) });
const picked = (path) => [{ '@id': path, title: 'Copied title' }];
const png = async () => ({
  data: (await plain(900, 600).png().toBuffer()).toString('base64'),
  encoding: 'base64',
  filename: 'a.png',
});

test('each stock block shows its content', async () => {
  const { admin } = await startSite();
  await admin.add('/picture', { '@type': 'Image', image: await png() });
  await admin.add('/target', { title: 'Target' });
  await admin.add('/page', { description: 'Summary' });
  await admin.add('/page/child');
  const href = picked('/target');
  const toTarget = `href="${SITE_URL}/target"`;
  const link = { type: 'link', data: { url: '/target' }, children: [node('strong', 'a\nb')] };

  for (const [block, expected] of [
    [{ '@type': 'title' }, 'block-title"><h1 class="documentFirstHeading">page</h1>'],
    [{ '@type': 'description' }, 'block-description"><p class="documentDescription">Summary</p>'],
    [paragraphs([link]).blocks.p0, `<p><a ${toTarget}><strong>a<br/>b</strong></a></p>`],
    [{ ...slate('Lead'), '@type': 'introduction' }, '<p>Lead</p>'],
    [{ '@type': 'heading', heading: 'Part', tag: 'h3' }, '<h3>Part</h3>'],
    [
      { '@type': 'image', url: '/picture', alt: 'Red' },
      /srcset="[^"]+picture\/@@images.*width="900".*alt="Red"/,
    ],
    [{ '@type': 'image', url: 'data:image/png;base64,AAAA' }, 'src="data:image/png;base64,AAAA"'],
    [{ '@type': 'listing' }, `href="${SITE_URL}/page/child"`],
    [{ '@type': 'search' }, /name="SearchableText".*5 results/],
    [{ '@type': 'teaser', href, title: 'Stale', overwrite: false }, `<a ${toTarget}>Target</a>`],
    [{ '@type': 'gridBlock', ...blocks(slate('L'), slate('R')) }, /columns-2.*<p>L<\/p>.*<p>R<\/p>/],
    [{ '@type': 'slateTable', table: { rows: [row('H'), row('D')] } }, /<th scope="col"><p>H.*<td><p>D/],
    [{ '@type': 'html', html: '<b onclick="x()">Bold</b>' }, '<b>Bold</b>'],
    [{ '@type': 'separator' }, '<hr/>'],
    [{ '@type': '__button', href, title: 'Go' }, `<a class="button" ${toTarget}>Go</a>`],
    [{ '@type': 'highlight', url: '/picture', title: 'Look' }, /<img .*<h2>Look<\/h2>/],
    [{ '@type': 'accordion', data: blocks({ title: 'Q', ...blocks(slate('A')) }) }, /<summary>Q.*<p>A<\/p>/],
    [{ '@type': 'slider', slides: [{ href, title: 'One' }] }, `<a ${toTarget}>One</a>`],
    [{ '@type': 'video', url: 'https://video.example/1' }, 'href="https://video.example/1"'],
    [{ '@type': 'maps', url: 'https://maps.example/1', title: 'Hall' }, 'Open the map: Hall'],
  ]) {
    await admin.patch('/page', blocks(block));
    expect(contentOf(await admin.page('/page')), block['@type']).toMatch(expected);
  }
});

test('a table of contents links to the headings of its levels', async () => {
  const { admin } = await startSite();
  const toc = { '@type': 'toc', levels: ['h2'] };
  await admin.add('/page', blocks(toc, slate('One', 'h2'), slate('Minor', 'h3'), slate('Text')));
  const html = contentOf(await admin.page('/page'));
  expect(html).toContain('<ul><li><a href="#block-b1">One</a></li></ul>');
  expect(html).toMatch(/id="block-b1"[^>]*><h2>One/);
});

test('each listing block pages by itself, and a search block narrows its criteria', async () => {
  const { admin, visitor } = await startSite();
  for (const id of ['ash', 'beech', 'cedar']) await admin.add(`/${id}`, { subjects: ['tree'] }, PUBLISH);
  await admin.add('/draft', { subjects: ['tree'] });
  const query = [{ i: 'Subject', o: 'plone.app.querystring.operation.selection.any', v: ['tree'] }];
  const querystring = { query, sort_on: 'id', sort_order: 'descending', b_size: '2' };
  const listing = { '@type': 'listing', querystring };
  await admin.add('/lists', blocks(listing, listing), PUBLISH);
  await admin.add(
    '/finder',
    { title: 'Beech finder', ...blocks({ '@type': 'search', query: querystring }) },
    PUBLISH,
  );

  expect(wordsOf(await visitor.page('/lists?b_start-b1=2'))).toMatch(
    /^lists cedar beech Page 1.* ash Previous/,
  );
  expect(wordsOf(await visitor.page('/finder?SearchableText=bee'))).toMatch(/1 result beech$/);
});

test('T6: a search block filters and sorts as a visitor asks, and offers no closed value', async () => {
  const { admin, visitor } = await startSite();
  await admin.add('/ash', { subjects: ['tree'], effective: '2020-05-01T12:00:00Z' }, PUBLISH);
  await admin.add('/oak', { '@type': 'News Item', subjects: ['tree'] }, PUBLISH);
  await admin.add('/draft', { subjects: ['secret'] });
  const facets = [
    'Subject',
    'portal_type',
    'effective',
    'isFolderish',
    'Creator',
    'show_inactive',
    'path',
    'gone',
  ].map((value) => ({ field: { value } }));
  const search = { '@type': 'search', facets, showSortOn: true, sortOnOptions: ['sortable_title'] };
  await admin.add('/finder', blocks(search), PUBLISH);
  const found = async (query) =>
    [...(await visitor.page(`/finder?${query}`)).text.matchAll(/"entry-title"[^>]*>(\w+)/g)].map(
      ([, title]) => title,
    );

  expect(await found('Subject=tree&sort_on=-sortable_title')).toEqual(['oak', 'ash']);
  expect(await found('Subject=tree&sort_on=sortable_title')).toEqual(['ash', 'oak']);
  expect(await found('portal_type=News+Item&Subject=')).toEqual(['oak']);
  expect(await found('effective.from=2020-05-01&effective.to=2020-05-01')).toEqual(['ash']);
  expect(await found('Subject=secret&show_inactive=Anonymous')).toEqual([]);
  const form = contentOf(await visitor.page('/finder'));
  expect(form).toContain('<option value="tree">');
  expect(form).not.toContain('secret');
});

test('T6: nothing that a block copied from a closed item shows, on the page or in the JSON', async () => {
  const { admin, visitor } = await startSite();
  await admin.add('/merger', { title: 'Copied title' }, PUBLISH);
  await admin.add('/merger/picture', { '@type': 'Image', image: await png() });
  const copy = { href: picked('/merger'), title: 'Copied title' };
  const values = blocks(
    { '@type': 'gridBlock', ...blocks({ '@type': 'teaser', ...copy }) },
    { '@type': 'teaser', ...copy, overwrite: false },
    {
      '@type': 'teaser',
      ...copy,
      overwrite: true,
      title: 'Own words',
      preview_image: picked('/merger/picture'),
    },
    { '@type': 'slider', slides: [copy] },
    { '@type': 'image', url: '/merger/picture', title: 'Caption' },
  );
  await admin.add('/page', values, PUBLISH);
  expect(wordsOf(await visitor.page('/page'))).toBe(
    'page Copied title Copied title Own words Copied title Caption',
  );

  await admin.post('/merger/@workflow/retract');
  const page = await visitor.page('/page');
  expect(wordsOf(page)).toBe('page Own words');
  expect(page.text + (await visitor.get('/page')).text).not.toMatch(/Copied title|merger/);

  await admin.delete('/merger');
  expect(wordsOf(await visitor.page('/page'))).toBe('page Own words');
});

test('X2: a block chooses no tag, class or unsafe URL', async () => {
  const { admin } = await startSite();
  const url = 'javascript:alert(1)';
  const values = blocks(
    { '@type': 'heading', heading: 'a', tag: 'script' },
    { '@type': 'slate', value: [node('script', 'b'), { ...node('link', 'c'), data: { url } }] },
    { '@type': 'highlight', url, buttonText: 'd', buttonLink: [url] },
    { '@type': 'image', url: 'https://example.org/a.png', align: 'script' },
  );
  await admin.add('/page', values);
  const page = await admin.page('/page');
  expect(wordsOf(page)).toBe('page a bc Show the image It is loaded from example.org.');
  expect(contentOf(page)).not.toContain('script');
});

test('an add-on renders its own block, and one that fails or is unknown costs only itself', async () => {
  const Broken = () => {
    throw new Error('late');
  };
  const renderers = [
    { type: 'quote', render: ({ data }) => h('q', null, data.words) },
    { type: 'early', render: () => Promise.reject(new Error('early')) },
    { type: 'late', render: () => h(Broken, null) },
  ];
  const { admin } = await startSite({ registrations: register(blockPoint, renderers) });
  const values = blocks(
    ...['early', 'late', 'unknown', 'quote'].map((type) => ({ '@type': type, words: 'Said' })),
    7,
  );
  values.blocks_layout.items.push('b3', 'missing', 'constructor');
  await admin.add('/page', values);
  expect(wordsOf(await admin.page('/page'))).toBe('page Said');
});

test('no shape of block breaks a page', async () => {
  const site = await startSite();
  await site.admin.add('/page');
  const types = (await site.scope()).site.registry.all(blockPoint).map(({ type }) => type);
  const keys = 'value href url table slides data blocks querystring query levels styles title'.split(' ');
  const data = fc.record(Object.fromEntries(keys.map((key) => [key, fc.jsonValue({ maxDepth: 2 })])));

  await fc.assert(
    fc.asyncProperty(data, async (odd) => {
      const values = blocks(...types.map((type) => ({ ...odd, '@type': type })), slate('The end'));
      fc.pre((await site.admin.patch('/page', values)).status === 204);
      expect(wordsOf(await site.admin.page('/page'))).toMatch(/The end$/);
    }),
    { numRuns: 30 },
  );
});

test('a sublist, which Volto stores beside its item, is written inside it', async () => {
  const { admin } = await startSite();
  const item = (text) => ({ type: 'li', children: [{ text }] });
  const value = [{ type: 'ul', children: [item('Trees'), { type: 'ol', children: [item('Oak')] }] }];
  await admin.add('/page', blocks({ '@type': 'slate', value }));
  expect((await admin.page('/page')).text).toContain('<ul><li>Trees<ol><li>Oak</li></ol></li></ul>');
});
