import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readLineage } from '../../src/store/read-items.ts';
import { importSite, openExport } from '../../src/transfer/import-site.ts';
import { formOn, submit } from '../editing/forms.ts';
import { FIXTURES, ORIGIN, paragraphs, pathsOf, startSite } from '../harness.ts';
import { open, pageOf, save } from './documents.ts';

const textsOf = ({ blocks, blocks_layout }) =>
  blocks_layout.items.map((id) => blocks[id].plaintext ?? blocks[id]['@type']);

async function siteWithClosedTarget() {
  const site = await startSite({ users: { author: ['Member'] } });
  const secret = await site.admin.add('/secret', { title: 'Merger plan' });
  const href = [{ '@id': secret['@id'], title: 'Merger plan' }];
  const blocks = {
    teaser: { '@type': 'teaser', href, title: 'Merger plan' },
    slider: { '@type': 'slider', slides: [{ '@id': 's1', href, title: 'Merger plan' }] },
    button: { '@type': '__button', title: 'Read', href },
  };
  await site.admin.add('/page', pageOf(blocks), { publish: true });
  await site.admin.post('/page/@sharing', {
    entries: [{ id: 'author', type: 'user', roles: { Editor: true } }],
  });
  return { ...site, author: site.as('author'), blocks, href };
}

test('copies from a closed item stay out of the form, and survive edits and moves', async () => {
  const { admin, author } = await siteWithClosedTarget();
  const form = await author.page('/page/edit');
  expect(form.text).not.toContain('Merger');

  const { teaser, slider, button } = JSON.parse(formOn(form, 'form').data.get('blocks'));
  const page = pageOf({
    grid: { '@type': 'gridBlock', ...pageOf({ teaser: { ...teaser, theme: 'grey' } }) },
    slider: { ...slider, slides: [{ '@id': 's0', title: 'First' }, ...slider.slides] },
    button: { ...button, title: 'Read on' },
    probe: { ...teaser, overwrite: true },
  });
  const changes = { blocks: JSON.stringify(page.blocks), blocks_layout: JSON.stringify(page.blocks_layout) };
  expect((await submit(author, form, changes, 'form')).status).toBe(303);

  const { blocks } = await admin.read('/page');
  expect(blocks.grid.blocks.teaser).toMatchObject({ title: 'Merger plan', theme: 'grey' });
  expect(blocks.slider.slides.map(({ title }) => title)).toEqual(['First', 'Merger plan']);
  expect(blocks.button).toMatchObject({ title: 'Read on', href: [{ title: 'Merger plan' }] });
  expect((await author.page('/page/edit')).text).not.toContain('Merger');
  expect((await author.get('/page')).text).not.toContain('Merger');
});

test('a preview is what the site renders, for those who may edit, without closed items or script', async () => {
  const { admin, author, visitor, href } = await siteWithClosedTarget();
  const preview = (client, block) =>
    client.post('/page/@@block-preview', { id: 'a', ...pageOf({ a: block }) }, { origin: ORIGIN });
  const teaser = { '@type': 'teaser', overwrite: false, href: [{ '@id': href[0]['@id'] }] };

  expect((await preview(admin, teaser)).body.html).toContain('>Merger plan</a>');
  expect((await preview(author, teaser)).body).toEqual({ html: '' });
  expect((await preview(visitor, teaser)).status).toBe(401);
  const { body } = await preview(author, {
    '@type': 'html',
    html: '<p onclick="x()">Hi</p><script>x()</script>',
  });
  expect(body.html).toContain('<div class="rich-text"><p>Hi</p></div>');
  expect((await admin.post('/page/@@block-preview', { id: 'a' })).status).toBe(400);
});

test('without script, plain paragraphs are edited and added, and the other blocks stay', async () => {
  const { admin } = await startSite();
  const { blocks } = paragraphs('Hedge', [{ type: 'strong', children: [{ text: 'Ditch' }] }]);
  const stored = await admin.add(
    '/page',
    pageOf({ p0: { ...blocks.p0, theme: 'grey' }, p1: blocks.p1, poll: { '@type': 'poll' } }),
  );
  const typed = { 'blocks.text.p0': 'Hedge <b>\r\n\r\nand bank', 'blocks.more': 'One\r\n\r\nTwo' };

  const refused = await submit(admin, await admin.page('/page/edit'), typed, 'form');
  expect(refused.status).toBe(400);
  expect(refused.text).toContain('Choose where the new paragraphs go.');
  expect((await submit(admin, refused, { 'blocks_layout.after': 'p1' }, 'form')).status).toBe(303);

  const saved = await admin.read('/page');
  expect(textsOf(saved)).toEqual(['Hedge <b>\nand bank', 'slate', 'One', 'Two', 'poll']);
  expect(saved.blocks).toMatchObject({
    p0: { theme: 'grey' },
    p1: stored.blocks.p1,
    poll: stored.blocks.poll,
  });
});

test('a new page starts with its title, its description and a paragraph', async () => {
  const { admin } = await startSite();
  const form = await admin.page('/++add++Document');
  const line = [...formOn(form, 'form').data.keys()].find((name) => name.startsWith('blocks.text.'));
  await submit(admin, form, { title: 'Hedges', [line]: 'Hornbeam' }, 'form');
  expect(textsOf(await admin.read('/hedges'))).toEqual(['title', 'description', 'Hornbeam']);
});

test('damaged blocks are refused at their field', async () => {
  const { admin } = await startSite();
  await admin.add('/page', paragraphs('Hedge'));
  const refused = await submit(admin, await admin.page('/page/edit'), { blocks: '{"p0":' }, 'form');
  expect([refused.status, refused.text]).toEqual([400, expect.stringContaining('arrived damaged')]);
});

test('rich text is sanitised before it comes back in a form, and bare paragraphs become HTML', async () => {
  const { admin } = await startSite({ profile: 'classic' });
  await admin.add('/page');
  const form = await admin.page('/page/edit');
  const refused = await submit(admin, form, { title: '', text: '<p onclick="x()">Hi</p>' }, 'form');
  expect(formOn(refused, 'form').data.get('text')).toBe('<p>Hi</p>');

  await submit(admin, form, { text: 'One < two\r\n\r\nThree' }, 'form');
  expect((await admin.read('/page')).text.data).toBe('<p>One &lt; two</p><p>Three</p>');
});

test.skipIf(!FIXTURES)(
  'every page of the demo site keeps its stored blocks when a line is added',
  async () => {
    const site = await startSite();
    const scope = await site.scope();
    await importSite(
      scope,
      await openExport(join(FIXTURES, 'sources/demo.plone.org/exportimport/voltodemo')),
    );
    const storedAt = async (path) => (await readLineage(scope.db, scope.site.id, path)).item.values.blocks;
    const paths = pathsOf(await site.admin.read('/@search?portal_type=Document&b_size=1000'));
    expect(paths.length).toBeGreaterThan(30);

    for (const path of paths) {
      const before = await storedAt(path);
      const form = await site.admin.page(`${path}/edit`);
      const { data } = formOn(form, 'form');
      const page = {
        blocks: JSON.parse(data.get('blocks')),
        blocks_layout: JSON.parse(data.get('blocks_layout')),
      };
      const state = open(page);
      const line = state.schema.node('paragraph', null, state.schema.text('Hornbeam'));
      const edited = save(state.apply(state.tr.insert(state.doc.content.size, line)), page);
      const changes = {
        blocks: JSON.stringify(edited.blocks),
        blocks_layout: JSON.stringify(edited.blocks_layout),
      };
      await submit(site.admin, form, changes, 'form');

      const added = edited.blocks_layout.items.at(-1);
      expect(await storedAt(path), path).toEqual({ ...before, [added]: edited.blocks[added] });
    }
  },
  60_000,
);
