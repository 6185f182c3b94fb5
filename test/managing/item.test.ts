import { expect, test } from 'vitest';
import { submit } from '../editing/forms.ts';
import { SITE_URL, startSite } from '../harness.ts';
import { contentOf, wordsOf } from '../web/html.ts';
import { press, startFolder, users } from './folder.ts';

test('an alias is added and removed, and a bad one comes back with the reason', async () => {
  const { admin, visitor } = await startFolder();
  const open = () => admin.page('/folder/@@manage-aliases');
  await submit(admin, await open(), { redirection: '/100%25' }, 'form');
  expect((await visitor.page('/100%25')).headers.location).toBe(`${SITE_URL}/folder`);
  expect(wordsOf(await submit(admin, await open(), { redirection: '/folder/a' }, 'form'))).toContain(
    'is the path of an item',
  );
  const [, remove] = (await open()).text.match(/name="remove" value="([^"]*)"/);
  await submit(admin, await open(), { remove }, 'aliases');
  expect((await visitor.page('/100%25')).status).toBe(404);
});

test('the layout and the default page are chosen by their titles', async () => {
  const { admin } = await startSite({ profile: 'classic' });
  await admin.add('/folder', { '@type': 'Folder' });
  await admin.add('/folder/page', { title: 'Welcome' });
  const form = await admin.page('/folder/select_default_view');
  expect(contentOf(form)).toMatch(/Photo album.*Welcome/s);
  await submit(admin, form, { layout: 'album_view', default_page: 'page' });
  expect((await admin.page('/folder')).text).toContain('template-document_view');
  await submit(admin, await admin.page('/folder/select_default_view'), { default_page: '' });
  expect((await admin.page('/folder')).text).toContain('template-album_view');
});

test('those who may only read get none of the screens, and no menu entry', async () => {
  const { admin, as, visitor, namesIn } = await startFolder();
  const views = [
    'delete_confirmation',
    'object_rename',
    '@@manage-aliases',
    'select_default_view',
    'folder_constraintypes_form',
    '@@historyview',
    '@@history',
    'versions_history_form?version_id=0',
    'revertversion?version_id=0',
    '@@content-checkout',
  ];
  for (const view of views) {
    expect((await admin.page(`/folder/${view}`)).status, view).toBe(200);
    expect((await as('member').page(`/folder/${view}`)).status, view).toBe(401);
    expect(
      (await press(as('member'), `/folder/${view}`, { 'form.submitted': 1 })).status,
      view,
    ).toBeGreaterThan(400);
  }
  expect(await namesIn('/')).toEqual(['folder']);
  expect((await as('member').page('/folder')).text).not.toMatch(/@@trash|select_default_view|constraintypes/);
  expect((await as('author').page('/folder')).text).toContain('@@trash');
  expect((await visitor.page('/@@trash')).status).not.toBe(200);
});

test('an editor restores their own deletions, and only a keeper restores elsewhere or deletes for good', async () => {
  const { admin, as, namesIn } = await startFolder(['first', 'second']);
  const author = as('author');
  await author.add('/folder/own');
  await author.delete('/folder/own');
  for (const id of ['first', 'second']) await admin.delete(`/folder/${id}`);

  const trash = await author.page('/folder/@@trash');
  expect(wordsOf(trash)).not.toMatch(/first|second|elsewhere|for good/);
  expect((await press(author, '/@@trash-purge?id=1')).status).toBe(401);
  expect((await press(author, '/@@trash-restore?id=1', { target: '/' })).status).toBe(401);
  expect((await press(author, '/@@trash-restore?id=2')).status).toBe(404);
  await submit(author, trash, {}, 'entry-1');
  expect(await namesIn()).toEqual(['own']);

  expect((await admin.page('/@@overview-controlpanel')).text).toContain('Restore what was deleted');
  const refused = await submit(admin, await admin.page('/@@trash-restore?id=2'), { target: '/nowhere' });
  expect(wordsOf(refused)).toContain('There is no item at “/nowhere”.');
  await submit(admin, refused, { target: '/' });
  await submit(admin, await admin.page('/@@trash-purge?id=3'));
  expect(await namesIn('/')).toEqual(['folder', 'first']);
  expect(wordsOf(await admin.page('/@@trash'))).toContain('The trash is empty.');
});

test('a working copy is announced on both sides, compared, and checked in with a comment or discarded', async () => {
  const { admin, as, visitor, namesIn } = await startFolder([]);
  const checkOut = async () =>
    (await submit(admin, await admin.page('/folder/@@content-checkout'))).headers.location;
  const copy = await checkOut();
  await admin.patch(copy, { title: 'Secret plan' });
  expect((await admin.page(copy)).text).toContain('This is a working copy');
  expect((await admin.page('/folder')).text).toContain('View the working copy');
  for (const reader of [visitor, as('member')]) {
    expect((await reader.page('/folder')).text).not.toContain('working copy');
    expect((await reader.page('/folder/@@iterate_diff')).text).not.toContain('Secret');
  }

  const form = await admin.page(`${copy}/@@content-checkin`);
  expect(contentOf(form)).toMatch(/<del[^>]*>folder <\/del><ins[^>]*>Secret plan/);
  await submit(admin, form, { checkin_message: 'New name' });
  expect((await visitor.read('/folder')).title).toBe('Secret plan');
  expect(wordsOf(await admin.page('/folder/@@historyview'))).toContain('New name');

  await submit(admin, await admin.page(`${await checkOut()}/@@content-cancel-checkout`));
  expect(await namesIn('/')).toEqual(['folder']);
});

test('translations are listed by language, begun in the right folder, linked and unlinked', async () => {
  const { admin, as } = await startSite({ users, settings: { 'plone.available_languages': ['en', 'de'] } });
  await admin.post('/@addons/plone.app.multilingual/install');
  for (const path of ['/en/team', '/de/leute']) await admin.add(path);
  const { UID } = await admin.add('/en/team/page');
  const open = (path = '/en/team') => admin.page(`${path}/@@manage-translations`);

  await submit(admin, await open(), { target: '/de/leute' }, 'form');
  expect(wordsOf(await open())).toMatch(/Deutsch\s*leute/);
  expect(contentOf(await open('/en/team/page'))).toContain(`/de/leute/++add++Document?translation_of=${UID}`);
  expect(contentOf(await as('editor').page('/en/team/page/@@manage-translations'))).not.toContain('++add++');
  expect((await as('author').page('/en/team/@@manage-translations')).status).toBe(401);
  await submit(admin, await open(), { unlink: 'de' }, 'translations');
  expect(wordsOf(await open())).toMatch(/Deutsch\s*Not translated yet/);
});
