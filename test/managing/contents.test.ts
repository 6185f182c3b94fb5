import { expect, test } from 'vitest';
import { formOn, submit } from '../editing/forms.ts';
import { paragraphs, SITE_URL } from '../harness.ts';
import { plain } from '../media/images.ts';
import { contentOf, wordsOf } from '../web/html.ts';
import { press, rowsOn, startFolder } from './folder.ts';

const numbered = (count) => Array.from({ length: count }, (_, index) => `page-${index}`);

test('the list filters, sorts and marks its items', async () => {
  const { admin } = await startFolder(['pear', 'apple']);
  await admin.add('/folder/news', { '@type': 'News Item', expires: '2001-01-01', exclude_from_nav: true });
  await admin.patch('/folder', { default_page: 'pear' });
  await admin.post('/folder/apple/@lock');
  const rows = async (query) => rowsOn(await admin.page(`/folder/folder_contents?${query}`));

  expect(await rows('')).toEqual(['pear', 'apple', 'news']);
  expect(await rows('sort_on=sortable_title&sort_order=descending')).toEqual(['pear', 'news', 'apple']);
  expect(await rows('SearchableText=app')).toEqual(['apple']);
  expect(await rows('portal_type=News+Item')).toEqual(['news']);
  expect(wordsOf(await admin.page('/folder/folder_contents'))).toMatch(
    /pear\s*Default page.*apple\s*Locked.*news\s*Expired\s*Not in navigation/s,
  );
});

test('each role is offered only what it may do, and sees only what it may view', async () => {
  const { admin, as, visitor } = await startFolder(['closed', 'open']);
  await admin.publish('/folder/open');
  const offers = async (user) => [
    ...new Set(
      contentOf(await as(user).page('/folder/folder_contents')).match(/(?<=@@fc-)(?!itemOrder)\w+/g),
    ),
  ];
  expect(await offers('author')).toEqual(['upload', 'copy']);
  expect(await offers('reviewer')).toEqual(['copy', 'workflow']);
  expect(await offers('editor')).toEqual([
    'cut',
    'copy',
    'rename',
    'tags',
    'workflow',
    'top',
    'bottom',
    'delete',
  ]);
  expect(rowsOn(await as('reviewer').page('/folder/folder_contents'))).toEqual(['open']);
  for (const client of [as('member'), visitor])
    expect((await client.page('/folder/folder_contents')).text).not.toContain('contents-list');
});

test('a large folder costs no more statements, and can be selected, cut and ordered across its pages', async () => {
  const { admin, statements, namesIn } = await startFolder(numbered(52));
  const cost = async () => {
    await admin.page('/folder/folder_contents');
    statements.length = 0;
    expect(rowsOn(await admin.page('/folder/folder_contents'))).toHaveLength(50);
    return statements.length;
  };
  const before = await cost();
  for (const id of numbered(205).slice(52)) await admin.add(`/folder/${id}`);
  expect(await cost()).toBe(before);
  expect(before).toBeLessThan(12);
  expect((await admin.page('/folder/folder_contents?b_start=50')).text).toContain('page-50/before/page-49');

  await admin.add('/other');
  await press(admin, '/folder/@@fc-cut', { all: 204 });
  expect(wordsOf(await admin.page('/other/folder_contents'))).not.toContain('Cut:');
  await press(admin, '/folder/@@fc-cut', { all: 205 });
  await submit(admin, await admin.page('/other/folder_contents'), {}, 'clipboard');
  expect([await namesIn(), await namesIn('/other')]).toEqual([[], numbered(205)]);
  expect(wordsOf(await admin.page('/other/folder_contents'))).not.toContain('Cut:');
}, 60_000);

test('items move beside a sibling, to either end, or into a sorted order', async () => {
  const { admin, as, uids, namesIn } = await startFolder();
  await press(admin, '/folder/@@fc-itemOrder', { move: 'a/after/b' });
  expect(await namesIn()).toEqual(['b', 'a', 'c']);
  await press(admin, '/folder/@@fc-top', { uid: [uids.a, uids.c] });
  await press(admin, '/folder/@@fc-itemOrder', { move: 'a/after/gone' });
  await press(as('author'), '/folder/@@fc-bottom', { uid: uids.a });
  expect(await namesIn()).toEqual(['a', 'c', 'b']);
  await submit(
    admin,
    await admin.page('/folder/@@fc-rearrange?sort_on=sortable_title&sort_order=descending'),
  );
  expect(await namesIn()).toEqual(['c', 'b', 'a']);
});

test('X4: one refused item stops a bulk action, is named, and can be left out', async () => {
  const { as, uids, namesIn } = await startFolder(['theirs']);
  const author = as('author');
  const own = await author.add('/folder/own');
  const asked = await press(author, '/folder/@@fc-delete', { uid: [own.UID, uids.theirs] });
  const refused = await submit(author, asked);
  expect(refused.status).toBe(400);
  expect(wordsOf(refused)).toMatch(/1 item was refused.*theirs: You are not allowed/s);
  expect(await namesIn()).toEqual(['theirs', 'own']);

  const done = await submit(author, refused, { skip: uids.theirs });
  expect(await namesIn()).toEqual(['theirs']);
  expect((await author.page(done.headers.location)).text).toMatch(
    /1 item has been deleted\. <a href="[^"]*@@trash"/,
  );
});

test('an item that the actor may not view is neither named nor copied', async () => {
  const { as, uids } = await startFolder(['secret']);
  for (const view of ['fc-delete', 'fc-rename', 'fc-copy']) {
    expect((await press(as('reviewer'), `/folder/@@${view}`, { uid: uids.secret })).status).toBe(303);
  }
  expect((await as('reviewer').page('/folder/folder_contents')).text).not.toContain('secret');
});

test('the confirmation counts what goes and names the links that break, unless that is turned off', async () => {
  const { admin } = await startFolder();
  const link = { type: 'link', data: { url: `${SITE_URL}/folder/b` }, children: [{ text: 'b' }] };
  await admin.add('/pointer', paragraphs([link]));
  const words = async () => wordsOf(await admin.page('/folder/delete_confirmation'));
  expect(await words()).toMatch(/4 items go to the trash.*“b” is linked from:\s*pointer/s);
  await admin.patch('/@registry', { 'plone.enable_link_integrity_checks': false });
  expect(await words()).not.toContain('pointer');

  const done = await submit(admin, await admin.page('/folder/delete_confirmation'));
  expect(done.headers.location).toBe(`${SITE_URL}?trashed=1`);
  expect((await admin.get('/folder')).status).toBe(404);
});

test('links among the selected items, and to those that stay, are no breaches', async () => {
  const { admin, uids } = await startFolder(['a', 'b', 'c', 'staying']);
  await admin.patch('/folder/a', { relatedItems: [uids.b, uids.staying] });
  await admin.add('/outside', { relatedItems: [uids.staying] });
  await admin.patch('/folder/c', { title: 'Pointer', relatedItems: [uids.a] });
  const words = wordsOf(await press(admin, '/folder/@@fc-delete', { uid: [uids.a, uids.b] }));
  expect(words).toMatch(/“a” is linked from:\s*Pointer/);
  expect(words).not.toMatch(/“b”|staying|outside/);
});

test('a refused renaming keeps what was typed, and renames nothing', async () => {
  const { admin, uids, namesIn } = await startFolder();
  const form = await press(admin, '/folder/@@fc-rename', { uid: [uids.a, uids.b] });
  const refused = await submit(admin, form, {
    [`id.${uids.a}`]: 'x',
    [`title.${uids.a}`]: '<X>',
    [`id.${uids.b}`]: 'c',
  });
  expect(formOn(refused).data.get(`title.${uids.a}`)).toBe('<X>');
  expect(await namesIn()).toEqual(['a', 'b', 'c']);
  await submit(admin, refused, { [`id.${uids.b}`]: 'y' });
  expect(await namesIn()).toEqual(['x', 'y', 'c']);
  expect((await admin.read('/folder/x')).title).toBe('<X>');

  const one = await submit(admin, await admin.page('/folder/c/object_rename'), { [`id.${uids.c}`]: 'z' });
  expect(one.headers.location).toBe(`${SITE_URL}/folder/z`);
});

test('tags and states change on all that is selected', async () => {
  const { admin, uids } = await startFolder();
  await admin.patch('/folder/a', { subjects: ['old', 'kept'] });
  await admin.add('/folder/a/inner');
  const uid = [uids.a, uids.b];
  await submit(admin, await press(admin, '/folder/@@fc-tags', { uid }), {
    add: 'one, two\r\n new ',
    remove: 'old',
  });
  const step = { workflow_action: 'publish', comment: 'Ready', include_children: 'on' };
  await submit(admin, await press(admin, '/folder/@@fc-workflow', { uid }), step);

  const items = await Promise.all(['a', 'a/inner', 'b', 'c'].map((id) => admin.read(`/folder/${id}`)));
  expect(items.map(({ subjects }) => subjects)).toEqual([
    ['kept', 'one, two', 'new'],
    [],
    ['one, two', 'new'],
    [],
  ]);
  expect(items.map((item) => item.review_state)).toEqual(['published', 'published', 'published', 'private']);
  expect(wordsOf(await admin.page('/folder/b/@@historyview'))).toContain('Ready');
});

test('a copy can be pasted again, by its owner alone, and not with GET', async () => {
  const { admin, as, namesIn } = await startFolder(['a']);
  await press(admin, '/folder/a/object_copy');
  expect((await admin.page('/folder', { cookie: '__cp=1' })).text).toContain('@@object_paste');
  expect((await admin.page('/folder')).text).not.toContain('@@object_paste');
  await admin.page('/folder/object_paste');
  await press(as('author'), '/folder/object_paste');
  expect(await namesIn()).toEqual(['a']);
  await press(admin, '/folder/object_paste');
  await press(admin, '/folder/object_paste');
  expect(await namesIn()).toEqual(['a', 'copy_of_a', 'copy2_of_a']);
});

test('without script, several files are uploaded at once, and a refused one is named', async () => {
  const { admin, namesIn } = await startFolder([]);
  const picture = new File([await plain(4, 4).png().toBuffer()], 'red.png', { type: 'image/png' });
  const notes = new File(['notes'], 'notes.txt', { type: 'text/plain' });
  const upload = async () =>
    submit(admin, await admin.page('/folder/folder_contents'), { file: [picture, notes] }, 'upload');
  await upload();
  expect((await admin.read('/folder')).items.map((item) => item['@type'])).toEqual(['Image', 'File']);

  await submit(admin, await admin.page('/folder/folder_constraintypes_form'), {
    constrain: 'on',
    allowed: 'Image',
  });
  expect(wordsOf(await upload())).toMatch(/1 file has been uploaded.*notes\.txt: 'File' can't be added/s);
  expect(await namesIn()).toHaveLength(3);
});
