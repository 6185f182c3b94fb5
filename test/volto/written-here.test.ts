import sharp from 'sharp';
import { expect, test } from 'vitest';
import { useBrowser } from '../browser.ts';
import { startSite } from '../harness.ts';
import { widthOf, write } from './blocks.ts';
import { startWalk } from './walk.ts';

const open = useBrowser();

test("a page written in Pleach's editor is edited in Volto, and comes back", async () => {
  const site = await startSite();
  await site.admin.add('/planting', { '@type': 'News Item', title: 'Planting day' });
  const walk = await startWalk(site);
  const { page: here, url } = await open(site, { user: 'admin' });
  const editor = here.locator('.editor-page');
  const save = async () => {
    await here.getByRole('button', { name: 'Save', exact: true }).click();
    await editor.waitFor({ state: 'detached' });
    return site.admin.read('/hedges');
  };

  await here.goto(`${url}/++add++Document`);
  await editor.waitFor();
  await here.keyboard.type(
    'Hedges\nWhat grows here\n## Kinds\n**Hornbeam** and [yew](https://example.org/) grow.\n- Dig\n',
  );
  await here.keyboard.press('Tab');
  await here.keyboard.type('Deep\n\n\n> Slowly\n\n');
  for (const keys of ['/table\nHeight', '/grid\nLeft']) {
    await here.keyboard.type(keys);
    await here.keyboard.press('Control+Enter');
  }
  await here.keyboard.type('/teaser\n');
  await here.getByRole('button', { name: 'Choose…' }).first().click();
  await here.getByRole('button', { name: /^Planting day/ }).click();
  await editor.getByText('Planting day').waitFor();
  await here.getByRole('button', { name: 'Add a block' }).click();
  await here.keyboard.type('image\n');
  const buffer = await sharp({ create: { width: 600, height: 400, channels: 3, background: 'green' } })
    .png()
    .toBuffer();
  await here
    .locator('.editor-settings [type=file]')
    .setInputFiles({ name: 'hedge.png', mimeType: 'image/png', buffer });
  await editor.locator('img[src*="hedge.png"]').waitFor();
  const written = await save();

  const { page, visit, step } = await walk.open('admin');
  await step('read in Volto what was written here', async () => {
    await visit('/hedges');
    const shown = page.locator('#page-document');
    for (const part of [
      'h2:has-text("Kinds")',
      'strong:text("Hornbeam")',
      'a:text("yew")',
      'ul ul li',
      'blockquote',
      'th:has-text("Height")',
      '.gridBlock :text("Left")',
      '.teaser :text("Planting day")',
    ]) {
      await shown.locator(part).waitFor();
    }
    expect(await widthOf(shown.locator('img[src*="hedge.png"]'))).toBeGreaterThan(0);
  });
  await step('edit in Volto what was written here', async () => {
    await visit('/hedges/edit');
    await write(
      page,
      page.locator('.block.slate [contenteditable=true]').filter({ hasText: 'Hornbeam' }),
      ' Beech too.',
    );
    await page.click('#toolbar-save');
    await page.waitForURL('/hedges');
  });
  const edited = await site.admin.read('/hedges');
  expect(edited.blocks_layout).toEqual(written.blocks_layout);

  await here.goto(`${url}/hedges/edit`);
  await editor.getByText('grow. Beech too.').waitFor();
  await editor.getByText('Kinds').click();
  await here.keyboard.press('End');
  await here.keyboard.type(' of hedge');
  const heading = edited.blocks_layout.items[2];
  expect((await save()).blocks).toEqual({
    ...edited.blocks,
    [heading]: expect.objectContaining({ plaintext: 'Kinds of hedge' }),
  });
});
