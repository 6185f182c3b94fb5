import sharp from 'sharp';
import { expect, test } from 'vitest';
import { startSite } from '../harness.ts';
import { chooseBlock, widthOf, write } from './blocks.ts';
import { startWalk } from './walk.ts';

test('a page is written, published, found, shared, edited by the grantee and read by a visitor', async () => {
  const site = await startSite({ users: { author: ['Member'] } });
  await site.admin.add('/planting', { '@type': 'News Item', title: 'Planting day' }, { publish: true });
  await site.admin.add('/budget', { '@type': 'News Item', title: 'Draft budget' });
  const walk = await startWalk(site);
  const { page, visit, step, sending } = await walk.open('admin');

  await step('write a title and text', async () => {
    await page.click('#toolbar-add');
    await page.click('#toolbar-add-document');
    await write(page, page.locator('.block.title [contenteditable=true]'), 'Hedges');
    await write(page, page.locator('.block.slate [contenteditable=true]'), 'Hornbeam grows well.');
  });

  await step('add an image block', async () => {
    await page.keyboard.press('Enter');
    await chooseBlock(page, 'image');
    await page.locator('.block.image input[type=file]').setInputFiles(await picture());
    expect(await widthOf(page.locator('.block.image img[src*="hedge.png"]'))).toBeGreaterThan(0);
  });

  await step('add a listing block', async () => {
    await chooseBlock(page, 'listing');
    const query = page.locator('.querystring-widget');
    await query.getByText('Add criteria').click();
    await query.locator('.react-select__option').getByText('Type', { exact: true }).click();
    await query.locator('.react-select__value-container--is-multi').click();
    await query.locator('.react-select__option').getByText('News Item').click();
    await page.locator('.block.listing').getByText('Draft budget').waitFor();
  });

  await step('save the page', async () => {
    await page.click('#toolbar-save');
    await page.waitForURL('/hedges');
    await page.locator('#page-document').getByText('Hornbeam grows well.').waitFor();
    const { blocks, blocks_layout } = await site.admin.read('/hedges');
    const types = blocks_layout.items.map((id) => blocks[id]['@type']);
    expect(types.slice(0, 4)).toEqual(['title', 'slate', 'image', 'listing']);
  });

  await step('publish', async () => {
    await page.click('#toolbar-more');
    await page.click('.state-select .react-select__control');
    await sending('POST', () => page.click('.react-select__option:has-text("Publish")'));
    expect((await site.visitor.read('/hedges')).review_state).toBe('published');
  });

  await step('search', async () => {
    await visit('/');
    await page.getByPlaceholder('Search Site').fill('hornbeam');
    await page.keyboard.press('Enter');
    await expect.poll(() => page.locator('#content-core .tileHeadline').allInnerTexts()).toEqual(['Hedges']);
  });

  await step(
    'share',
    async () => {
      expect((await site.as('author').patch('/hedges', { title: 'Mine' })).status).toBe(401);
      await visit('/hedges/sharing');
      await page.getByPlaceholder('Search for user or group').fill('author');
      await sending('GET', () => page.keyboard.press('Enter'));
      const column = (await page.locator('#page-sharing th').allTextContents()).indexOf('Can edit');
      await page.locator('tr', { hasText: 'author' }).locator('td').nth(column).locator('.checkbox').click();
      await sending('POST', () => page.click('#page-sharing button[aria-label=Save]'));
    },
    { refused: [listingBelow('/hedges/sharing')] },
  );

  const author = await walk.open('author');
  await author.step('the grantee edits', async () => {
    await author.visit('/hedges');
    await author.sending('POST', () => author.page.click('#toolbar a.edit'));
    await write(author.page, author.page.locator('.block.slate [contenteditable=true]').last(), 'Lime too.');
    await author.sending('PATCH', () => author.page.click('#toolbar-save'));
    await author.page.locator('#page-document').getByText('Lime too.').waitFor();
    expect((await site.admin.read('/hedges/@lock')).locked).toBe(false);
  });

  await step(
    'see the history',
    async () => {
      await visit('/hedges/historyview');
      expect(await page.locator('#page-history tbody tr').allInnerTexts()).toEqual([
        expect.stringMatching(/Edited\s+author/),
        expect.stringMatching(/Publish \(Private → Published\)\s+admin/),
        expect.stringMatching(/Edited\s+admin/),
        expect.stringMatching(/Create.*Private\)\s+admin/),
      ]);
    },
    { refused: [listingBelow('/hedges/historyview')] },
  );

  await step('compare two versions', async () => {
    await page.locator('#page-history').getByRole('link', { name: 'Edited' }).click();
    await expect
      .poll(() => page.locator('#page-diff .addition').allInnerTexts().then(String))
      .toContain('Lime');
  });

  const visitor = await walk.open();
  await visitor.step('a visitor reads the page', async () => {
    await visitor.visit('/hedges');
    const content = visitor.page.locator('#page-document');
    await content.getByText('Planting day').waitFor();
    const text = await content.innerText();
    expect(text).toMatch(/Hedges.*Hornbeam grows well\..*Lime too\./s);
    expect(text).not.toContain('Draft budget');
    expect(await widthOf(content.locator('.block.image img'))).toBeGreaterThan(0);
    expect(await visitor.page.locator('#toolbar a.edit').count()).toBe(0);
  });

  await visitor.step(
    'a visitor is kept from a private item',
    async () => {
      await visitor.visit('/budget');
      await visitor.page.waitForURL('/budget/login?*');
      expect(await visitor.page.content()).not.toContain('Draft budget');
    },
    { refused: ['401 GET /budget', '401 GET /budget/@workflow'] },
  );
});

/** Volto's server runs a page's listing below whichever of its screens is loaded. Plone answers 404 too. */
function listingBelow(screen) {
  return `404 POST ${screen}/@querystring-search`;
}

async function picture() {
  const create = { width: 900, height: 300, channels: 3, background: 'seagreen' };
  return { name: 'hedge.png', mimeType: 'image/png', buffer: await sharp({ create }).png().toBuffer() };
}
