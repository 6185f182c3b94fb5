import { expect } from 'vitest';
import { browserTest, PHONE, useBrowser, violationsOn } from '../../browser.ts';
import { png, startLibrary } from './library.ts';

const open = useBrowser();

browserTest('a chapter is written, reordered and read', async () => {
  const site = await startLibrary();
  const chapter = '/my-book/chapter-2';
  await site.add('TableBlock', `${chapter}/sizes`, 'Sizes', {
    table: 'Tree | Pit\nLime | 2 m',
    subjects: ['Soil'],
  });
  await site.add('CommentBlock', `${chapter}/note`, 'Note', { text: '<p>Mind the pipes.</p>' });
  await site.add('MediaFolder', `${chapter}/photos`, 'Photos');
  await site.add('Image', `${chapter}/photos/pit`, 'A pit', { image: await png() });
  const { page, url } = await open(site, { user: 'admin' });
  const link = (name) => page.getByRole('link', { name, exact: true });
  const headings = () => page.locator('.book-heading').allTextContents();

  await page.goto(`${url}/my-book`);
  expect(await violationsOn(page)).toEqual([]);
  await link('2 Getting Started').click();
  await link('Add Paragraph').click();
  await page.getByRole('textbox', { name: 'Title' }).fill('Digging');
  await page.getByRole('button', { name: 'Save' }).click();
  await page.getByRole('button', { name: 'Move “Digging” up' }).click();
  await page.locator('[aria-label="Move “Digging” down"]:enabled').waitFor();
  expect(await headings()).toEqual(['Sizes', 'Note', '2.1 Digging', 'Photos']);
  expect(await violationsOn(page)).toEqual([]);

  await link('Delete “Note”').click();
  await page
    .getByRole('button', { name: /^(Delete|Move to)/ })
    .last()
    .click();
  await link('Delete “Sizes”').waitFor();
  await expect.poll(headings).toEqual(['Sizes', '2.1 Digging', 'Photos']);

  await page.setViewportSize(PHONE);
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(PHONE.width);
  await link('Keyword Search').click();
  await link('Soil 1').click();
  await link('Sizes').waitFor();
  expect(await violationsOn(page)).toEqual([]);
  await link('PDF').click();
  await page.locator('.book-pdf').waitFor();
  expect(await violationsOn(page)).toEqual([]);
});
