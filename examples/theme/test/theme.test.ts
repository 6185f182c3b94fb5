import { createTestSite } from 'pleach/testing';
import { expect, onTestFinished, test } from 'vitest';
import harbour from '../src/index.tsx';

test('the theme replaces the footer and the page of a News Item, and loads its stylesheet', async () => {
  const { site, request, close } = await createTestSite({ addons: [harbour] });
  onTestFinished(close);
  const page = async (path: string) =>
    (await request('GET', path, { headers: { accept: 'text/html' } })).text;
  await site.content.transition(
    await site.content.create({ container: '/', type: 'News Item', title: 'High water' }),
    'publish',
  );

  const news = await page('/high-water');
  expect(news).toContain('Pleach, by the sea');
  expect(news).not.toContain('portal-colophon');
  expect(news).toContain('Logged on');
  expect(await page('/')).not.toContain('Logged on');
  expect(await page(/\/\+\+resource\+\+bundles\/\w+\.css/.exec(news)?.[0] ?? '')).toContain(
    '.harbour-footer{',
  );

  await site.settings.set('plone.default_language', 'de');
  expect(await page('/high-water')).toContain('Pleach, am Meer');
});
