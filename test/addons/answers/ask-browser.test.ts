import { expect, onTestFinished } from 'vitest';
import { startWorker } from '../../../src/jobs/worker.ts';
import { browserTest, useBrowser, violationsOn } from '../../browser.ts';
import { assign } from '../../portlets/portlets.ts';
import { startAnswering } from './site.ts';

const open = useBrowser();
const ANSWER = 'Monday to Friday [1]. <img src=x> [Link](https://example.org)';

async function startLibrary() {
  const site = await startAnswering();
  await site.write('/library', 'Opening hours: Monday to Friday.', { title: 'Library' });
  await site.write('/pool', 'Opening hours: weekends.', { title: 'Pool' });
  await site.work();
  site.models.reply = async () => ANSWER;
  const worker = startWorker(site.instance);
  onTestFinished(() => worker.stop());
  return site;
}

async function ask(page, question) {
  await page.getByRole('textbox', { name: 'Your question' }).fill(question);
  await page.getByRole('button', { name: 'Ask', exact: true }).click();
}

browserTest('a visitor goes from a search to an answer in plain text, and on to its source', async () => {
  const site = await startLibrary();
  await site.admin.patch('/@controlpanels/answers', { rag_anonymous_limit: 1 });
  const { page, url } = await open(site);

  await page.goto(`${url}/@@search?SearchableText=hours`);
  await page.getByRole('link', { name: 'Ask a question' }).click();
  expect(await page.getByRole('textbox', { name: 'Your question' }).inputValue()).toBe('hours');
  await ask(page, 'Library opening hours?');
  expect(await page.locator('.ask-answer').textContent()).toBe(ANSWER);
  expect(await page.locator('.ask-sources a').allTextContents()).toEqual(['Library', 'Pool']);
  expect(await page.locator('.ask-sources a').first().getAttribute('href')).toBe(`${url}/library`);
  expect(await violationsOn(page)).toEqual([]);

  await ask(page, 'And the pool?');
  expect(await page.locator('.ask [role=alert]').textContent()).toContain('many questions');
  expect(await page.getByRole('textbox', { name: 'Your question' }).inputValue()).toBe('And the pool?');
  expect(await violationsOn(page)).toEqual([]);
});

browserTest('without script, a question is asked within an item, a path or from a portlet', async () => {
  const site = await startLibrary();
  const { page, url } = await open(site, { javaScriptEnabled: false });

  await assign(site, '/', 'pleach.answers.Ask', { here: true });
  for (const place of ['/pool', '/pool/@@ask', '/@@ask?path=/Plone/pool']) {
    await page.goto(url + place);
    await ask(page, 'Opening hours?');
    await page.getByText('Answers come from “Pool”').waitFor();
    await page.locator('.ask-answer').waitFor();
    expect(await page.locator('.ask-sources a').allTextContents()).toEqual(['Pool']);
  }
});
