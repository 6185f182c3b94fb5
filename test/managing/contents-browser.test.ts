import { expect } from 'vitest';
import { browserTest, useBrowser, violationsOn } from '../browser.ts';
import { startFolder } from './folder.ts';

const open = useBrowser();

browserTest(
  'rows are dragged, moved by keyboard, selected and deleted',
  async () => {
    const site = await startFolder(['a', 'b', 'c', 'd']);
    const { page, url } = await open(site, { user: 'admin' });
    await page.goto(`${url}/folder/folder_contents`);
    const row = (name) => page.locator(`tr[data-name="${name}"]`);
    const ready = (name, place) =>
      page.locator(`tr[data-name="${name}"]:nth-child(${place}) .ready`).waitFor();

    await row('a').locator('.drag-handle.ready').dragTo(row('c'));
    await ready('a', 3);
    await page.getByRole('button', { name: 'Move “d” up' }).press('Enter');
    await ready('d', 3);
    await page.keyboard.press('ArrowUp');
    await ready('d', 2);
    expect(await site.namesIn()).toEqual(['b', 'd', 'c', 'a']);

    await page.getByLabel('Select all on this page').waitFor();
    await page.getByLabel('Select “b”').click();
    await page.getByLabel('Select “c”').click({ modifiers: ['Shift'] });
    await page.getByText('3 selected').waitFor();
    expect(await violationsOn(page)).toEqual([]);
    await page.locator('#contents').getByRole('button', { name: 'Delete' }).click();
    await page.locator('#form').getByRole('button', { name: 'Delete' }).click();
    await page.getByRole('link', { name: 'Open the trash' }).waitFor();
    expect(await site.namesIn()).toEqual(['a']);
  },
  60_000,
);

browserTest(
  'files are uploaded in parts, by the button and by a drop',
  async () => {
    const site = await startFolder([]);
    const { page, url } = await open(site, { user: 'author' });
    await page.goto(`${url}/folder/folder_contents`);
    await page.locator('.drop-hint').waitFor();

    const buffer = Buffer.alloc(9 * 1024 * 1024, 'x');
    const choosing = page.waitForEvent('filechooser');
    await page.getByRole('button', { name: 'Upload files' }).click();
    await (await choosing).setFiles({ name: 'large.txt', mimeType: 'text/plain', buffer });
    await page.locator('tr[data-name="large.txt"]').waitFor();
    expect((await site.admin.read('/folder/large.txt')).file.size).toBe(buffer.length);

    await page.evaluate(() => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File(['dropped'], 'dropped.txt', { type: 'text/plain' }));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
    });
    await page.locator('tr[data-name="dropped.txt"]').waitFor();
    expect(await site.namesIn()).toEqual(['large.txt', 'dropped.txt']);
  },
  60_000,
);
