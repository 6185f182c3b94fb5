import { expect } from 'vitest';
import { browserTest, useBrowser, violationsOn } from '../browser.ts';
import { paragraphs, startSite } from '../harness.ts';

const open = useBrowser();

async function startHedges() {
  const site = await startSite();
  await site.admin.add('/laying', { title: 'Hedge <laying>', subjects: ['craft'] }, { publish: true });
  await site.admin.add(
    '/birds',
    { '@type': 'News Item', title: 'Birds', ...paragraphs('They nest in a hedge.') },
    { publish: true },
  );
  await site.admin.add('/plans', { title: 'Hedge plans' });
  return site;
}

browserTest('the search box suggests pages as a combobox', async () => {
  const { page, url } = await open(await startHedges());
  await page.goto(url);
  const box = page.getByRole('combobox', { name: 'Search the site' });
  const options = page.getByRole('listbox').getByRole('option');

  await box.fill('larch');
  await page.locator('.livesearch-results').getByText('Nothing was found').waitFor();
  await box.fill('hed');
  await options.first().waitFor();
  expect(await options.allInnerTexts()).toEqual(['Hedge <laying>', 'Birds', 'Show all 2 results']);
  expect(await page.locator('#pleach-announcer').textContent()).toBe('2 results');
  await box.press('Escape');
  expect([await options.count(), await box.inputValue()]).toEqual([0, 'hed']);

  await box.press('ArrowDown');
  await options.first().waitFor();
  await box.press('ArrowUp');
  expect(await box.getAttribute('aria-activedescendant')).toBe(await options.last().getAttribute('id'));
  expect(await violationsOn(page)).toEqual([]);
  await box.press('Enter');
  await page.getByRole('heading', { name: '2 results' }).waitFor();
  await page.getByText('Filters', { exact: true }).click();
  expect(await violationsOn(page)).toEqual([]);

  await page.getByRole('link', { name: 'Birds' }).last().click();
  await box.fill('laying');
  await options.first().click();
  await page.waitForURL(`${url}/laying`);
});

browserTest('searching, sorting and filtering work without script', async () => {
  const { page, url } = await open(await startHedges(), { javaScriptEnabled: false });
  const titlesAt = async (pattern) => {
    await page.waitForURL(pattern);
    return page.locator('.entry-title').allTextContents();
  };
  await page.goto(url);
  await page.getByRole('searchbox').fill('hedge');
  await page.keyboard.press('Enter');
  expect(await titlesAt(/SearchableText=hedge/)).toEqual(['Hedge <laying>', 'Birds']);

  await page.getByRole('link', { name: 'A to Z' }).click();
  expect(await titlesAt(/sortable_title/)).toEqual(['Birds', 'Hedge <laying>']);

  await page.getByText('Filters', { exact: true }).click();
  await page.getByLabel('craft').check();
  await page.getByLabel('Created').selectOption('In the last week (2)');
  await page.getByRole('button', { name: 'Apply filters' }).click();
  expect(await titlesAt(/craft.*sortable_title/)).toEqual(['Hedge <laying>']);
  expect(await page.getByLabel('craft').isChecked()).toBe(true);
});
