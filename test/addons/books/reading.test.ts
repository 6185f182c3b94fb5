import { expect, onTestFinished, test, vi } from 'vitest';
import { rowsOf } from '../../../src/addons/books/table-rows.ts';
import { fill, pngFile, press } from '../../editing/forms.ts';
import { SITE_URL } from '../../harness.ts';
import { sourcesOf, startAnswering } from '../answers/site.ts';
import { png, startLibrary, upload, wordsOn } from './library.ts';

const CHAPTER = '/my-book/chapter-2';

test('a chapter shows its parts, the contents and its neighbours, and a search finds them', async () => {
  const { visitor, add } = await startLibrary();
  const paragraph = await add('Paragraph', `${CHAPTER}/dig`, 'Digging', {
    text: '<p>Dig wide.</p>',
    subjects: ['Soil'],
  });
  await add('TableBlock', `${CHAPTER}/sizes`, 'Sizes', { table: 'Tree | Pit\nLime | <2 m>' });
  await add('CommentBlock', `${CHAPTER}/note`, '', { text: '<p>Mind the pipes.</p>' });
  await add('FileListingBlock', `${CHAPTER}/forms`, 'Forms');
  await add('File', `${CHAPTER}/forms/order`, 'Order', { file: upload('x', 'order.txt', 'text/plain') });
  await add('MediaFolder', `${CHAPTER}/photos`, '');
  await add('Image', `${CHAPTER}/photos/pit`, 'A pit', { image: await png() });

  const page = await visitor.page(CHAPTER);
  expect(wordsOn(page)).toBe(
    '1 Introduction 2 Getting Started 2.1 Digging 2 Getting Started 2.1 Digging Dig wide. Sizes Tree Pit ' +
      'Lime &lt;2 m> Mind the pipes. Forms Order 1 KB A pit Previous 1.1 Installation',
  );
  expect(page.text).toContain(
    `<a href="${SITE_URL}${CHAPTER}" aria-current="page"><span class="book-number">`,
  );
  expect(page.text).toContain(`${CHAPTER}/photos/pit/@@images/image`);
  expect(page.text).not.toMatch(/book-tools|book-add/);

  const place = `${SITE_URL}${CHAPTER}#part-${paragraph.UID}`;
  expect((await visitor.page(`${CHAPTER}/dig`)).headers.location).toBe(place);
  const byKeyword = await visitor.page('/my-book/@@book-search?keyword=Soil');
  expect(wordsOn(byKeyword)).toContain('1 result for “Soil” 2.1 Digging');
  expect(byKeyword.text).toContain(place);
  expect(wordsOn(await visitor.page('/my-book/@@book-search?q=lime'))).toContain('1 result for “lime” Sizes');
  expect(wordsOn(await visitor.page('/my-book/@@book-search?q=(and'))).toContain('No results');
});

test('parts are added, previewed, edited and moved without script, from their chapter', async () => {
  const { admin, as, add } = await startLibrary();
  const follow = async (reply) => {
    const next = await admin.page(reply.headers.location.split('#')[0]);
    return next.status === 302 ? next.headers.location : reply.headers.location;
  };
  const titles = async () => (await admin.read(CHAPTER)).items.map(({ title }) => title);
  const here = SITE_URL + CHAPTER;

  await fill(admin, `${CHAPTER}/++add++Paragraph`, {
    title: 'Draft',
    text: '<p>Not saved.</p>',
    _action: 'preview',
  });
  expect(wordsOn(await admin.page(`${CHAPTER}/++add++Paragraph?preview=page`))).toBe('Draft Not saved.');
  expect(wordsOn(await admin.page(`${CHAPTER}/++add++Chapter?preview=page`))).toContain('Untitled');
  expect(await follow(await fill(admin, `${CHAPTER}/++add++Paragraph`, { title: 'First' }))).toContain(
    `${here}#part-`,
  );
  expect(await follow(await fill(admin, `${CHAPTER}/++add++TableBlock`, { table: 'a | b' }))).toContain(
    `${here}#part-`,
  );
  const table = (await admin.read(`${CHAPTER}?fullobjects`)).items[1];
  const edited = await fill(admin, `${table['@id']}/@@edit?came_from=https://example.org/`, {
    title: 'Second',
  });
  expect(await follow(edited)).toBe(`${here}#part-${table.UID}`);

  expect((await press(as('reader'), `${CHAPTER}/@@book-move`, { up: table.UID })).status).toBe(401);
  const moved = await press(as('editor'), `${CHAPTER}/@@book-move`, { up: table.UID });
  expect([moved.headers.location, await titles()]).toEqual([
    `${here}#part-${table.UID}`,
    ['Second', 'First'],
  ]);
  await press(admin, `${CHAPTER}/@@book-move`, { up: table.UID });
  expect(await titles()).toEqual(['Second', 'First']);
  await press(admin, `${CHAPTER}/@@book-move`, { down: table.UID });
  expect(await titles()).toEqual(['First', 'Second']);
  expect((await press(admin, '/my-book/@@book-move', { up: table.UID })).status).toBe(409);

  await add('MediaFolder', `${CHAPTER}/photos`, 'Photos');
  const [addImage] = /http[^"]*\+\+add\+\+Image[^"]*/.exec((await admin.page(CHAPTER)).text);
  const uploaded = await fill(admin, addImage, { image: await pngFile('pit.png') });
  expect(uploaded.headers.location).toContain(`${here}#part-`);
});

test('the Ask tab needs the variable, the add-on, and a switch that only administrators have', async () => {
  onTestFinished(() => void vi.unstubAllEnvs());
  const { admin, as } = await startLibrary();
  const hasTab = async () => (await as('reader').page(CHAPTER)).text.includes(`${SITE_URL}/my-book/@@ask`);
  vi.stubEnv('RAG_ENABLED', 'true');

  await as('editor').patch('/my-book', { rag_enabled: true });
  expect((await admin.read('/my-book')).rag_enabled).toBe(false);
  await admin.patch('/my-book', { rag_enabled: true });
  expect([(await as('reader').read('/my-book')).rag_enabled, await hasTab()]).toEqual([true, false]);
  expect((await admin.post('/@addons/pleach.answers/install')).status).toBe(204);
  expect(await hasTab()).toBe(true);

  vi.stubEnv('RAG_ENABLED', 'false');
  expect(await hasTab()).toBe(false);
  vi.stubEnv('RAG_ENABLED', 'true');
  await admin.patch('/my-book', { rag_enabled: false });
  expect(await hasTab()).toBe(false);
});

test('a question with the path of a book is answered from its paragraphs', async () => {
  const { admin, visitor, write, ask } = await startAnswering();
  await admin.post('/@addons/pleach.books/install');
  await admin.add('/my-book', { '@type': 'Book' }, { publish: true });
  await admin.add('/my-book/third', { '@type': 'Chapter' });
  await admin.add('/my-book/third/text', {
    '@type': 'Paragraph',
    text: '<p>Pruning is covered in chapter 3.</p>',
  });
  await write('/elsewhere', 'Nothing is covered in chapter 3.');

  const answer = await ask(visitor, 'What is covered in chapter 3?', { path: '/plone/my-book' });
  expect(sourcesOf(answer)).toEqual(['/my-book/third/text']);
});

test.each([
  [
    'typed',
    'Tree | "Pit"\n\nLime',
    [
      ['Tree', '"Pit"'],
      ['Lime', ''],
    ],
  ],
  [
    'from Markdown',
    '| a | b |\r\n|---|:---:|\r\n| 1 | 2 |\r\n',
    [
      ['a', 'b'],
      ['1', '2'],
    ],
  ],
  [
    'from a spreadsheet',
    '\ta|b\r\n"two\nlines"\t2\r\n',
    [
      ['', 'a|b'],
      ['two\nlines', '2'],
    ],
  ],
  [
    'from a spreadsheet, with inches',
    'Pot\t12"\nTub\t"Big" one',
    [
      ['Pot', '12"'],
      ['Tub', '"Big" one'],
    ],
  ],
])('a table is read as it was %s', async (_how, text, rows) => {
  expect(await rowsOf(text)).toEqual(rows);
});
