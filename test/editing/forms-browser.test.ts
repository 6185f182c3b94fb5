import { expect } from 'vitest';
import { browserTest, PHONE, useBrowser, violationsOn } from '../browser.ts';
import { startSite } from '../harness.ts';
import { formOn, pngFile } from './forms.ts';

const open = useBrowser();
const isLive = (page) => page.locator('.edit-form.is-live').waitFor();
const draftIsKept = (page) => page.getByText('Draft kept').waitFor();
const copiesIn = (page) =>
  page.evaluate(() => Object.keys(localStorage).filter((key) => key.startsWith('pleach.draft')));

browserTest('what is typed survives a lost connection, a closed tab and a lost login', async () => {
  const site = await startSite({ profile: 'classic' });
  const { admin } = site;
  await admin.add('/page');
  const { page: first, url } = await open(site, { user: 'admin' });
  const context = first.context();
  await first.goto(`${url}/page/edit`);
  await isLive(first);

  await context.setOffline(true);
  await first.locator('#field-title').fill('Offline');
  await first.keyboard.press('Control+s');
  await first.getByText('Your changes are kept in this browser.').waitFor();
  await first.close();
  await context.setOffline(false);

  const page = await context.newPage();
  await page.goto(`${url}/page/edit`);
  await page.getByText('This is your unsaved draft').waitFor();
  await isLive(page);
  expect(formOn(await admin.page('/page/edit')).data.get('title')).toBe('Offline');

  await page.getByRole('button', { name: 'Cancel' }).click();
  await page.getByRole('button', { name: 'Keep editing' }).click();
  const login = await context.cookies();
  await context.clearCookies();
  await page.locator('#field-description').fill('Last words');
  await page.getByText('You are no longer logged in.').waitFor();
  await context.addCookies(login);
  await page.keyboard.press('Control+s');
  await page.waitForURL(`${url}/page`);
  expect(await admin.read('/page')).toMatchObject({
    title: 'Offline',
    description: 'Last words',
    lock: { locked: false },
  });
  expect(await copiesIn(page)).toEqual([]);

  await page.goto(`${url}/page/edit`);
  await isLive(page);
  await context.route('**/@@edit', (route) => route.abort());
  await page.locator('#field-title').fill('Private');
  await page.goto(`${url}/logout`);
  expect(await copiesIn(page)).toHaveLength(1);
  await page.locator('#content').getByRole('button', { name: 'Log out' }).click();
  await page.waitForURL(url);
  expect(await copiesIn(page)).toEqual([]);
});

browserTest('a new item gets an image, tags and a relation, and its preview follows', async () => {
  const site = await startSite({ profile: 'classic' });
  await site.admin.add('/orchard', { subjects: ['quince'] });
  const { page, url } = await open(site, { user: 'admin' });
  await page.goto(`${url}/++add++News%20Item`);
  await isLive(page);

  await page.getByRole('button', { name: 'Preview' }).click();
  await page.locator('#field-title').fill('Harvest');
  const buffer = Buffer.from(await (await pngFile('oak.png')).arrayBuffer());
  await page
    .locator('.drop-zone [type="file"]')
    .setInputFiles({ name: 'oak.png', mimeType: 'image/png', buffer });
  const preview = page.frameLocator('.edit-preview iframe');
  await preview.getByRole('heading', { name: 'Harvest' }).waitFor();
  await preview.locator('.lead-image img').evaluate((image) => image.decode());

  await page.getByText('Categorization').click();
  const tags = page.getByRole('combobox', { name: 'Tags' });
  await tags.fill('qui');
  await page.getByRole('option', { name: 'quince' }).waitFor();
  await tags.press('ArrowDown');
  expect(await violationsOn(page)).toEqual([]);
  await tags.press('Enter');
  await page.getByRole('button', { name: 'Add an item…' }).click();
  await page.locator('.picker-item', { hasText: 'orchard' }).click();
  await tags.fill('half typed');
  await page.keyboard.press('Control+s');

  await page.waitForURL(`${url}/harvest`);
  expect(await site.admin.read('/harvest')).toMatchObject({
    subjects: ['quince', 'half typed'],
    relatedItems: [{ title: 'orchard' }],
    image: { filename: 'oak.png' },
  });
});

browserTest('an event is made to repeat on a phone, and Cancel asks first', async () => {
  const site = await startSite({ profile: 'classic' });
  const times = { start: '2030-01-01T09:00:00Z', end: '2030-01-01T10:00:00Z' };
  await site.admin.add('/fair', { '@type': 'Event', ...times });
  const { page, url } = await open(site, { user: 'admin', viewport: PHONE });
  await page.goto(`${url}/fair/edit`);
  await isLive(page);

  await page.locator('#field-start').fill('2030-01-08T09:00');
  await page.getByRole('combobox', { name: 'Recurrence' }).selectOption('WEEKLY');
  await page.getByLabel('Thu').check();
  await page.getByRole('button', { name: 'Remove “10 January 2030”' }).click();
  await page.getByText('Every week. On Tuesday and Thursday.').waitFor();
  await draftIsKept(page);
  expect(await violationsOn(page)).toEqual([]);
  await page.getByRole('button', { name: 'Save', exact: true }).click();
  await page.waitForURL(`${url}/fair`);
  expect(await site.admin.read('/fair')).toMatchObject({
    end: '2030-01-08T10:00:00+00:00',
    recurrence: 'RRULE:FREQ=WEEKLY;BYDAY=TU,TH\nEXDATE;VALUE=DATE:20300110',
  });

  await page.goto(`${url}/fair/edit`);
  await isLive(page);
  await page.locator('#field-title').fill('Mistake');
  await draftIsKept(page);
  expect((await site.admin.read('/fair/@lock')).locked).toBe(true);
  await page.getByRole('button', { name: 'Cancel' }).click();
  await page.getByRole('button', { name: 'Discard changes' }).click();
  await page.waitForURL(`${url}/fair`);
  expect(formOn(await site.admin.page('/fair/edit')).data.get('title')).toBe('fair');
});
