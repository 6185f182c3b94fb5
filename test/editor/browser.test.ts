import sharp from 'sharp';
import { expect } from 'vitest';
import { browserTest, PHONE, useBrowser, violationsOn } from '../browser.ts';
import { paragraphs, startSite } from '../harness.ts';
import { pageOf } from './documents.ts';

const open = useBrowser();

const inOrder = ({ blocks, blocks_layout }) => blocks_layout.items.map((id) => blocks[id]);
const outline = (holder) =>
  inOrder(holder).map((block) =>
    block.value ? `${block.value[0].type}: ${block.plaintext}` : block['@type'],
  );

async function edit(site, path, options = {}) {
  const { page, url } = await open(site, { user: 'admin', ...options });
  await page.goto(url + path);
  await page.locator('.editor-page').waitFor();
  const lines = async (...texts) => {
    for (const text of texts) await page.keyboard.type(`${text}\n`);
  };
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const save = async () => {
    await page.getByRole('button', { name: 'Save', exact: true }).click();
    await page.locator('.editor-page').waitFor({ state: 'detached' });
  };
  return { page, lines, press, save, settings: page.locator('.editor-settings') };
}

/** `files` are `[name, type, base64]`. */
function paste(page, { html, files = [] }) {
  return page.evaluate(
    ([html, files]) => {
      const clipboardData = new DataTransfer();
      if (html) clipboardData.setData('text/html', html);
      for (const [name, type, data] of files) {
        clipboardData.items.add(
          new File([Uint8Array.from(atob(data), (c) => c.charCodeAt(0))], name, { type }),
        );
      }
      const event = new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true });
      document.activeElement.dispatchEvent(event);
    },
    [html, files],
  );
}

browserTest('a page is written with the keyboard alone', async () => {
  const site = await startSite();
  await site.admin.add('/planting', { '@type': 'News Item', title: 'Planting day' });
  const { page, lines, press, save, settings } = await edit(site, '/++add++Document');

  await lines('Hedges', 'What grows here', '## Kinds', '- **Hornbeam**');
  await press('Tab');
  await lines('Clipped', '', '');
  await page.keyboard.type('See ');
  await press('Control+k');
  await page.keyboard.type('planting');
  await page.getByRole('dialog').getByText('/planting').waitFor();
  expect(await violationsOn(page)).toEqual([]);
  await press('Enter');
  await page.locator('.editor-page a').waitFor();
  await lines('.', 'Last');
  await page.keyboard.type('First');
  await press('Control+Shift+ArrowUp', 'Control+Shift+ArrowUp', 'Control+z', 'Control+Enter');

  await page.keyboard.type('/');
  await page.getByRole('option', { name: 'Table', exact: true }).waitFor();
  expect(await violationsOn(page)).toEqual([]);
  await lines('table');
  await page.keyboard.type('Kind');
  await press('Tab', 'Tab', 'Tab');
  await page.keyboard.type('Yew');
  await press('Control+Enter');
  await lines('/grid');
  await page.keyboard.type('Left');
  await press('Control+Enter');
  await lines('/listing');
  await settings.getByLabel('Add a criterion').selectOption('portal_type');
  await settings.getByLabel('News Item').press('Space');
  await page.locator('.editor-widget').getByText('Planting day').waitFor();
  expect(await violationsOn(page)).toEqual([]);
  await save();

  const saved = await site.admin.read('/hedges');
  const blocks = inOrder(saved);
  expect(saved.description).toBe('What grows here');
  expect(outline(saved)).toEqual([
    ...['title', 'description', 'h2: Kinds', 'ul: Hornbeam\nClipped', 'p: See Planting day.', 'p: First'],
    ...['slateTable', 'gridBlock', 'listing', 'p: Last'],
  ]);
  expect(blocks[3].value[0].children).toMatchObject([
    { children: [{}, { type: 'strong' }, {}] },
    { type: 'ul' },
  ]);
  expect(blocks[4].value[0].children[1].data.url).toMatch(/\/planting$/);
  expect(blocks[6].table.rows[1].cells[0].value[0].children).toEqual([{ text: 'Yew' }]);
  expect(outline(blocks[7])).toEqual(['p: Left', 'p: ']);
});

browserTest(
  'text from Word and Google Docs arrives clean, and an image is uploaded, on a phone',
  async () => {
    const site = await startSite();
    await site.admin.add('/page', pageOf({ title: { '@type': 'title' } }));
    const { page, press, save, settings } = await edit(site, '/page/edit', { viewport: PHONE });
    const item = (level, bullet, text) =>
      `<p class=MsoListParagraph style='mso-list:l0 level${level} lfo1'><![if !supportLists]><span><span style='mso-list:Ignore'>${bullet}<span>&nbsp;</span></span></span><![endif]>${text}<o:p></o:p></p>`;
    await page.locator('.editor-page > p').click();
    await paste(page, {
      html: `<style>p {color: red}</style><h1>Word</h1><p class=MsoNormal><o:p>&nbsp;</o:p></p>
      ${item(1, '1.', 'Dig')}${item(2, 'o', 'Deep')}${item(1, '2.', 'Plant')}
      <table><tr><td colspan=2><p>Wide</p></td></tr><tr><td>a</td><td>b</td></tr></table>
      <b style="font-weight:normal" id="docs-internal-guid-1"><p><span style="font-weight:400;color:red">Docs </span><span style="font-weight:700">bold</span></p></b>`,
    });

    const png = await sharp({ create: { width: 600, height: 400, channels: 3, background: 'green' } })
      .png()
      .toBuffer();
    await paste(page, { files: [['torn.png', 'image/png', 'aGk=']] });
    await page.getByText("“torn.png” couldn't be uploaded. The image is damaged.").waitFor();
    await press('Backspace');
    await paste(page, { files: [['hedge.png', 'image/png', png.toString('base64')]] });
    await page.locator('.editor-widget img').waitFor();
    await press('Alt+Enter');
    await settings.getByLabel('Alt text').fill('A green hedge');
    await settings.getByRole('button', { name: /^Focal point/ }).press('ArrowLeft');
    expect(await violationsOn(page)).toEqual([]);
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(PHONE.width);
    await press('Escape');
    await save();

    const saved = await site.admin.read('/page');
    const [, , list, table, docs, image] = inOrder(saved);
    expect(outline(saved)).toEqual([
      'title',
      'h2: Word',
      'ol: Dig\nDeep\nPlant',
      'slateTable',
      'p: Docs bold',
      'image',
    ]);
    expect(list.value[0].children.map(({ type }) => type)).toEqual(['li', 'ul', 'li']);
    expect(table.table.rows.map(({ cells }) => cells.map(({ type }) => type).join())).toEqual([
      'header,header',
      'data,data',
    ]);
    expect(docs.value[0].children).toEqual([
      { text: 'Docs ' },
      { type: 'strong', children: [{ text: 'bold' }] },
      { text: '' },
    ]);
    expect(image).toMatchObject({
      url: expect.stringMatching(/\/page\/hedge.png$/),
      alt: 'A green hedge',
      focal_point: { x: 0.45, y: 0.5 },
    });
  },
);

browserTest('the form hears only of real changes, and dragging leaves the blocks as they were', async () => {
  const site = await startSite();
  const blocks = {
    title: { '@type': 'title' },
    ...paragraphs('Hedge', 'Ditch').blocks,
    poll: { '@type': 'poll', votes: [1] },
  };
  await site.admin.add('/page', pageOf(blocks));
  const { page, press, save } = await edit(site, '/page/edit');
  const heard = await page.evaluateHandle(() => {
    const names = [];
    document.addEventListener('input', ({ target }) => target.name && names.push(target.name));
    return names;
  });
  const stored = await page.locator('[name=blocks]').inputValue();

  await page.getByText('Hedge', { exact: true }).last().click();
  await press('End', 'Shift+Home');
  await page.getByRole('button', { name: 'Bold' }).waitFor();
  expect(await violationsOn(page)).toEqual([]);
  expect(await heard.jsonValue()).toEqual([]);
  await press('Alt+F10', 'Enter', 'Escape');
  expect(await heard.jsonValue()).toEqual(['blocks']);
  await press('Control+z', 'End');
  expect(await page.locator('[name=blocks]').inputValue()).toBe(stored);

  await page.locator('.editor-page').getByText('Ditch').hover();
  await page
    .locator('.editor-handle [draggable]')
    .dragTo(page.locator('.editor-page').getByText('Hedge'), { targetPosition: { x: 2, y: 2 } });
  await page.locator('#field-title').fill('');
  await page.getByRole('button', { name: 'Save', exact: true }).click();
  await page.locator('.editor-page').getByText('Required input is missing.').waitFor();
  await page.locator('#field-title').fill('Page');
  await save();
  const saved = await site.admin.read('/page');
  expect([saved.blocks, saved.blocks_layout.items]).toEqual([blocks, ['title', 'p1', 'p0', 'poll']]);
});

browserTest("rich text is written in the same editor, which keeps markup that it doesn't know", async () => {
  const site = await startSite({ profile: 'classic' });
  const kept = '<details><summary>More</summary><p>Hidden</p></details>';
  await site.admin.add('/page', {
    text: `<p class="lead"><abbr title="Hornbeam">Hb</abbr> grows</p>${kept}`,
  });
  const { page, lines, press, save } = await edit(site, '/page/edit');
  await page.locator('.editor-page').getByText('grows').click();
  await press('End');
  await lines(' well', '3. Mai https://example.org', '> Slowly', '', '---');
  await page.locator('.editor-widget hr').waitFor();
  expect(await violationsOn(page)).toEqual([]);
  await save();
  expect((await site.admin.read('/page')).text.data.split('\n')).toEqual([
    '<p class="lead"><abbr title="Hornbeam">Hb</abbr> grows well</p>',
    '<p>3. Mai <a href="https://example.org">https://example.org</a></p>',
    '<blockquote>Slowly</blockquote>',
    '<hr>',
    kept,
  ]);
});
