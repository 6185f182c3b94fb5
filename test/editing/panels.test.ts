import { expect, test } from 'vitest';
import { startSite } from '../harness.ts';
import { wordsOf } from '../web/html.ts';
import { formOn, submit } from './forms.ts';

const linksOn = ({ text }) => [
  ...new Set([...text.matchAll(/href="([^"]+\/@@[\w-]+)"/g)].map(([, url]) => url)),
];

test('every page of Site Setup opens for a Manager and for no Member, and an untouched panel saves nothing', async () => {
  const { admin, as, scope } = await startSite({ users: { member: ['Member'] } });
  const overview = await admin.page('/@@overview-controlpanel');
  const pages = linksOn({ text: overview.text.slice(overview.text.indexOf('class="tiles"')) });
  expect(pages.length).toBeGreaterThanOrEqual(12);
  // Everyone has a trash of their own.
  for (const url of pages.filter((each) => !each.endsWith('/@@trash'))) {
    expect([(await admin.page(url)).status, (await as('member').page(url)).status], url).toEqual([200, 401]);
  }

  const before = (await scope()).site.setupVersion;
  for (const id of [
    'dateandtime',
    'language',
    'mail',
    'navigation',
    'search',
    'site',
    'theme',
    'imaging',
    'security',
  ]) {
    expect((await submit(admin, await admin.page(`/@@${id}-controlpanel`))).status, id).toBe(303);
  }
  expect((await scope()).site.setupVersion).toBe(before);
});

test('X13: a panel shows an error at its field, takes effect, and never shows a secret', async () => {
  const { admin, visitor, scope } = await startSite({ settings: { 'plone.smtp_pass': 'postal secret' } });
  const refused = await submit(admin, await admin.page('/@@site-controlpanel'), {
    site_title: 'Hedges',
    sitemap_depth: '0',
  });
  expect(wordsOf(refused)).toContain('Levels in the site map: The value must be at least 1.');
  expect(formOn(refused).data.get('site_title')).toBe('Hedges');
  await submit(admin, refused, { sitemap_depth: '2' });
  expect((await visitor.page('/')).text).toContain('Hedges</title>');

  const mail = await admin.page('/@@mail-controlpanel');
  expect(mail.text).not.toContain('postal secret');
  await submit(admin, mail, { smtp_host: 'mail.example.org' });
  expect((await scope()).site.setup.get('setting').get('plone.smtp_pass')).toBe('postal secret');
});
