import { expect, test } from 'vitest';
import { runDueJobs } from '../../src/jobs/worker.ts';
import { htmlToText } from '../../src/schema/html.ts';
import { ORIGIN, SITE_URL, startSite } from '../harness.ts';
import { wordsOf } from '../web/html.ts';
import { formOn, submit } from './forms.ts';

const users = { member: ['Member'], author: ['Contributor'], reviewer: ['Reviewer'] };
const toolbarOf = ({ text }) => /<nav id="edit-zone".*?<\/nav>/s.exec(text)?.[0];
const send = (client, path, form) =>
  client.post(path, String(new URLSearchParams(form)), { accept: 'text/html', origin: ORIGIN });

test('the toolbar offers only what this user may do here', async () => {
  const { admin, as, visitor } = await startSite({ users });
  await admin.add('/open', {}, { publish: true });
  await as('author').add('/own');

  for (const client of [visitor, as('member')]) expect(toolbarOf(await client.page('/open'))).toBeUndefined();
  const onOthers = toolbarOf(await as('author').page('/open'));
  expect(onOthers).toContain('/open/++add++Document');
  expect(onOthers).not.toMatch(/\/edit"|workflow_action|delete_confirmation|controlpanel/);

  const onOwn = toolbarOf(await as('author').page('/own'));
  expect(onOwn).toMatch(/\/own\/edit".*value="submit"/s);
  expect(onOwn).not.toContain('value="publish"');
});

test('beside an item that can hold none, the add menu is that of its container', async () => {
  const { admin } = await startSite({ profile: 'classic' });
  await admin.add('/folder', { '@type': 'Folder' });
  await admin.add('/folder/page');
  expect(toolbarOf(await admin.page('/folder/page'))).toContain(`${SITE_URL}/folder/++add++Event`);
  expect(wordsOf(await admin.page('/folder/folder_factories'))).toContain('News Item');
});

test("a submitted page waits on the reviewer's dashboard, with the author's comment in its history", async () => {
  const { as } = await startSite({ users });
  await as('author').add('/page', { title: 'Hedges' });
  const refused = await send(as('author'), '/page/content_status_history', {
    workflow_action: 'publish',
    comment: 'Kept',
  });
  expect([refused.status, formOn(refused).data.get('comment')]).toEqual([400, 'Kept']);
  await send(as('author'), '/page/content_status_history', {
    workflow_action: 'submit',
    comment: 'Ready <b>',
  });

  expect(wordsOf(await as('reviewer').page('/dashboard'))).toMatch(/\(1\)\s+Hedges/);
  expect((await as('member').page('/dashboard')).text).not.toContain('Hedges');
  const form = await as('reviewer').page('/page/content_status_history');
  expect(wordsOf(form)).toContain('Ready <b>');
  await submit(as('reviewer'), form, { workflow_action: 'publish' });
  expect(htmlToText(toolbarOf(await as('reviewer').page('/page')))).toContain('Published');
  expect((await as('member').page('/page/content_status_history')).status).toBe(401);
});

test('a scheduled change shows on the form, and happens at its time', async () => {
  const site = await startSite({ now: () => Date.parse('2030-01-01T00:00:00Z') });
  const { admin, visitor } = site;
  await admin.add('/page');
  const changes = { workflow_action: 'publish', scheduled: '2030-01-02T09:00' };
  await submit(admin, await admin.page('/page/content_status_history'), changes);
  expect(wordsOf(await admin.page('/page/content_status_history'))).toContain(
    '“Publish” is scheduled for 2 January 2030',
  );
  expect((await visitor.page('/page')).status).toBe(401);

  site.advanceClock(2 * 24 * 3_600_000);
  await runDueJobs(site.instance);
  expect((await visitor.page('/page')).status).toBe(200);
});

test('the dashboard lists my drafts alone, and discards one', async () => {
  const { admin, as, visitor } = await startSite({ users });
  await submit(as('author'), await as('author').page('/++add++Document'), {
    _action: 'draft',
    title: 'Half done',
  });
  expect((await admin.page('/dashboard')).text).not.toContain('Half done');
  expect((await visitor.page('/dashboard')).status).toBe(401);

  const [, discard] = /Half done.*?name="discard" value="([^"]+)"/s.exec(
    (await as('author').page('/dashboard')).text,
  );
  await send(as('author'), '/dashboard', { discard });
  expect((await as('author').page('/dashboard')).text).not.toContain('Half done');
});
