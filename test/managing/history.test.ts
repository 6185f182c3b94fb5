import { expect, test } from 'vitest';
import { defineAddon, defineType, field } from '../../src/index.ts';
import { submit } from '../editing/forms.ts';
import { paragraphs, startSite } from '../harness.ts';
import { plain } from '../media/images.ts';
import { contentOf, wordsOf } from '../web/html.ts';
import { users } from './folder.ts';

const marked = (page, tag) =>
  [...contentOf(page).matchAll(new RegExp(`<${tag} [^>]*>([^<]*)</${tag}>`, 'g'))].map(([, text]) =>
    text.trim(),
  );

test('a comparison marks words, and the blocks that were added, removed or moved', async () => {
  const { admin } = await startSite();
  await admin.add(
    '/page',
    paragraphs('Moves down', 'Открыто до пяти', 'Stays put', 'Stays too', 'Goes away'),
  );
  const { blocks } = paragraphs('Moves down', 'Открыто до шести', 'Stays put', 'Stays too', '', '<b>New');
  await admin.patch('/page', { blocks, blocks_layout: { items: ['p1', 'p2', 'p3', 'p0', 'p5'] } });

  const page = await admin.page('/page/@@history?one=1&two=0');
  expect(marked(page, 'del')).toEqual(['пяти', 'Goes away']);
  expect(marked(page, 'ins')).toEqual(['шести', '&lt;b>New']);
  expect(wordsOf(page)).toMatch(/Moved\s*Moves down/);
  expect(wordsOf(page)).not.toContain('Stays');
  expect((await admin.page('/page/@@history?two=9')).status).toBe(404);
});

test('X3: no screen of the history shows a field that the actor may not read', async () => {
  const fields = {
    verdict: field.textLine({ readPermission: 'Review portal content' }),
    findings: field.richText(),
  };
  const types = [defineType({ id: 'Report', behaviors: ['plone.basic', 'plone.versioning'], fields })];
  const { admin, as } = await startSite({ users, addons: [defineAddon({ name: 'reports', types })] });
  await admin.add('/report', { '@type': 'Report', verdict: 'guilty', findings: '<p>one <b>dog</b></p>' });
  await admin.patch('/report', { verdict: 'innocent', findings: '<p>one cat</p>' });

  expect(marked(await admin.page('/report/@@history'), 'del')).toEqual(['guilty', 'dog']);
  for (const view of ['@@history', 'versions_history_form?version_id=0', 'revertversion?version_id=0']) {
    const { text } = await as('editor').page(`/report/${view}`);
    expect(text).toContain('dog');
    expect(text).not.toMatch(/guilty|innocent/);
  }
});

test('a reviewer is one click from what has changed since the item was last published', async () => {
  const { admin, as, advanceClock } = await startSite({ users });
  await admin.add('/page', { title: 'Draft' });
  await admin.patch('/page', { title: 'Public' });
  await admin.publish('/page');
  advanceClock(5000);
  await admin.post('/page/@workflow/retract');
  for (const title of ['Between', 'Final']) await admin.patch('/page', { title });
  await admin.post('/page/@workflow/submit', { comment: 'Please look' });

  expect((await as('editor').page('/page')).text).not.toContain('See what changed');
  const [, url] = (await as('reviewer').page('/page')).text.match(/href="([^"]*)">See what changed/);
  const page = await as('reviewer').page(url);
  expect(marked(page, 'del')).toEqual(['Public']);
  expect(marked(page, 'ins')).toContain('Final');
  expect(wordsOf(await admin.page('/page/@@historyview'))).toMatch(
    /Submit.*Please look.*Version 3.*Publish.*Version 0.*Created/s,
  );
});

test('an old version shows its own text and image, and is restored only after a confirmation', async () => {
  const { admin, as } = await startSite({ users, profile: 'classic' });
  const image = async (color) => ({
    data: (await plain(9, 9, color).png().toBuffer()).toString('base64'),
    encoding: 'base64',
    filename: `${color}.png`,
    'content-type': 'image/png',
  });
  const red = await image('red');
  await admin.add('/news', { '@type': 'News Item', title: 'Before', image: red });
  await admin.patch('/news', { title: 'After', image: await image('blue') });

  const old = await admin.page('/news/versions_history_form?version_id=0');
  expect(wordsOf(old)).toMatch(/This is version 0.*Before.*red\.png/s);
  expect(contentOf(old)).not.toMatch(/After|@@images/);
  const [, url] = old.text.match(/class="file-preview" href="([^"]*)"/);
  expect((await admin.page(url)).bytes.toString('base64')).toBe(red.data);
  expect(wordsOf(await as('author').page('/news/@@historyview'))).not.toContain('Revert');

  const form = await admin.page('/news/revertversion?version_id=0');
  expect(wordsOf(form)).toMatch(/blue\.png\s*red\.png/);
  expect((await admin.read('/news')).title).toBe('After');
  await submit(admin, form);
  expect((await admin.read('/news')).title).toBe('Before');
});
