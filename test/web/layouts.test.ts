import { expect, test } from 'vitest';
import { defineAddon, defineType, field } from '../../src/index.ts';
import { SITE_URL, startSite } from '../harness.ts';
import { contentOf, wordsOf } from './html.ts';

const PUBLISH = { publish: true };
const classic = (options = {}) => startSite({ profile: 'classic', ...options });
const upload = (filename, bytes) => ({
  filename,
  encoding: 'base64',
  data: Buffer.from(bytes).toString('base64'),
});

test("the table has a Collection's columns, and names authors only to those logged in", async () => {
  const { admin, visitor } = await classic();
  await admin.add('/page', { subjects: ['ash', 'oak'] }, PUBLISH);
  const query = [{ i: 'portal_type', o: 'plone.app.querystring.operation.selection.any', v: ['Document'] }];
  const customViewFields = ['Title', 'Creator', 'Subject', 'review_state'];
  await admin.add('/c', { '@type': 'Collection', query, customViewFields }, PUBLISH);

  expect(wordsOf(await admin.page('/c/tabular_view'))).toBe(
    'c Title Author Tags State page admin ash, oak Published',
  );
  expect(wordsOf(await visitor.page('/c/folder_tabular_view'))).toBe(
    'c Title Tags State page ash, oak Published',
  );
});

test('T6: the full view shows the text of each open item', async () => {
  const { admin, visitor } = await classic();
  await admin.add('/f', { '@type': 'Folder' }, PUBLISH);
  await admin.add('/f/open', { text: '<p>Hornbeam</p>' }, PUBLISH);
  await admin.add('/f/draft', { text: '<p>Secret</p>' });
  expect(wordsOf(await visitor.page('/f/full_view'))).toBe('f open Hornbeam');
});

test('D4: the event listing parts upcoming from past, and shows a series at its next date', async () => {
  const { admin } = await classic({ now: () => Date.parse('2030-06-10T00:00:00Z') });
  await admin.add('/f', { '@type': 'Folder' });
  const event = (day, more = {}) => ({
    '@type': 'Event',
    start: `${day}T10:00:00Z`,
    end: `${day}T11:00:00Z`,
    ...more,
  });
  await admin.add('/f/over', event('2030-01-01'));
  await admin.add('/f/fair', event('2030-08-01'));
  await admin.add('/f/weekly', event('2030-06-01', { recurrence: 'RRULE:FREQ=WEEKLY;COUNT=4' }));
  await admin.add('/elsewhere', event('2030-07-01'));

  expect(wordsOf(await admin.page('/f/event_listing'))).toMatch(
    /^f Upcoming Past Jun 15 weekly 15 June 2030 Aug 1 fair 1 August 2030$/,
  );
  const past = wordsOf(await admin.page('/f/event_listing?mode=past'));
  expect(past).toContain('over 1 January 2030');
  expect(past).not.toContain('fair');
});

test.each([
  ['a.mp4', 'x', `<video src="${SITE_URL}/file/@@display-file/file" controls`],
  ['a.mp3', 'x', '<audio src='],
  ['a.pdf', '%PDF-1.4', '<iframe src='],
  ['a.html', '<script>x</script>', '&lt;script>x'],
  ['a.txt', Buffer.from('\uFEFFGrüße', 'utf16le'), '>Grüße</pre>'],
  ['a.csv', Buffer.from('Grüße', 'latin1'), '>Grüße</pre>'],
  ['long.txt', `x${'ü'.repeat(40_000)}`, 'ü</pre><figcaption>This is only the start'],
])('the page of the file %s shows it', async (filename, bytes, expected) => {
  const { admin } = await classic();
  await admin.add('/file', { '@type': 'File', file: upload(filename, bytes) });
  expect(contentOf(await admin.page('/file/view'))).toContain(expected);
});

test('a type with no layout shows a date in words, on its own day in any zone', async () => {
  const types = [defineType({ id: 'Tree', behaviors: ['plone.basic'], fields: { planted: field.date() } })];
  const settings = { 'plone.portal_timezone': 'America/Los_Angeles' };
  const { admin } = await startSite({ addons: [defineAddon({ name: 'trees', types })], settings });
  await admin.add('/oak', { '@type': 'Tree', planted: '2020-03-04' });
  expect(wordsOf(await admin.page('/oak'))).toContain('4 March 2020');
});
