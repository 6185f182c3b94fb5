import { expect, test } from 'vitest';
import { startSite } from '../harness.ts';

/** `editor` may edit /page, whose teaser is of /closed. */
async function startWithTeaser(teaser) {
  const site = await startSite({ users: { editor: ['Member'] } });
  await site.admin.add('/closed', { title: 'Closed' });
  const inner = { '@type': 'teaser', href: [{ '@id': '/closed' }], ...teaser };
  await site.admin.add('/page', { blocks: { grid: { '@type': 'gridBlock', blocks: { inner } } } });
  await site.admin.post('/page/@sharing', { entries: [{ id: 'editor', roles: { Editor: true } }] });
  return site;
}

const teaserIn = (page) => page.blocks.grid.blocks.inner;

test("saving a page keeps the text of a teaser whose target the editor can't see", async () => {
  const site = await startWithTeaser({ title: 'Typed by hand' });
  const page = await site.as('editor').read('/page');
  expect(teaserIn(page).title).toBe('');

  await site.as('editor').patch('/page', { blocks: { grid: { ...page.blocks.grid, headline: 'New' } } });
  const saved = await site.admin.read('/page');
  expect([saved.blocks.grid.headline, teaserIn(saved).title]).toEqual(['New', 'Typed by hand']);
});

test('T6: changing that teaser does not bring its text to light', async () => {
  const site = await startWithTeaser({ title: 'Closed', overwrite: false });
  const page = await site.as('editor').read('/page');
  teaserIn(page).overwrite = true;

  expect((await site.as('editor').patch('/page', { blocks: page.blocks })).status).toBe(204);
  expect(teaserIn(await site.as('editor').read('/page'))).toMatchObject({ title: '', overwrite: true });
});

test('D2: sending back a refreshed teaser is no edit', async () => {
  const site = await startWithTeaser({ title: 'Outdated', overwrite: false });
  const page = await site.admin.read('/page');
  site.advanceClock(60_000);

  expect((await site.admin.patch('/page', page)).status).toBe(204);
  expect(await site.admin.read('/page')).toEqual(page);
});
