import { expect, test } from 'vitest';
import { writableSite } from '../../../src/api/site.ts';
import { press } from '../../editing/forms.ts';
import { pathsOf, SITE_URL, UNCACHED } from '../../harness.ts';
import { startLibrary, wordsOn } from './library.ts';

const BOOK = `${SITE_URL}/my-book`;
const lines = ({ items }) => items.flatMap((item) => [`${item.number} ${item.title}`, ...lines(item)]);
const contents = async (client, path = '/my-book') => lines(await client.read(`${path}/@contextnavigation`));

test('replies, the context navigation and the keywords have the documented shapes', async () => {
  const { admin, visitor, add } = await startLibrary();
  expect(await visitor.read('/my-book')).toMatchObject({
    '@id': BOOK,
    '@type': 'Book',
    title: 'User Manual',
    custom_css: null,
    include_default_css: true,
    header_image: null,
    rag_enabled: false,
    items: [
      { '@id': `${BOOK}/chapter-1`, '@type': 'Chapter', title: 'Introduction', number: '1' },
      { '@id': `${BOOK}/chapter-2`, '@type': 'Chapter', title: 'Getting Started', number: '2' },
    ],
  });
  expect(await visitor.read('/my-book/chapter-1/subchapter-1')).toMatchObject({
    '@type': 'Chapter',
    title: 'Installation',
    hide: false,
    number: '1.1',
    items: [{ '@type': 'Paragraph', title: 'Prerequisites', number: '1.1.1' }],
  });

  const navigation = await visitor.read('/my-book/@contextnavigation?expand.contextnavigation.bottomLevel=3');
  expect(navigation.items).toMatchObject([
    {
      '@id': `${BOOK}/chapter-1`,
      title: 'Introduction',
      number: '1',
      items: [{ '@id': `${BOOK}/chapter-1/subchapter-1`, number: '1.1', items: [{ number: '1.1.1' }] }],
    },
    { '@id': `${BOOK}/chapter-2`, title: 'Getting Started', number: '2' },
  ]);
  const levels = 'expand.contextnavigation.bottomLevel';
  const expanded = await visitor.read(`/my-book/chapter-2?expand=contextnavigation&${levels}=1`);
  expect(expanded['@components'].contextnavigation.items).toMatchObject([
    { number: '1', is_current: false, items: [] },
    { number: '2', is_current: true },
  ]);
  expect((await visitor.get(`/my-book/@contextnavigation?${levels}=x`)).status).toBe(400);
  expect((await visitor.read('/?expand=contextnavigation'))['@components'].contextnavigation.title).toBe(
    'Navigation',
  );

  const all = ['Vertrag', 'Eigentum', 'Baurecht'];
  for (const [index, from] of [0, 0, 1, 2, 2].entries())
    await add('Paragraph', `/my-book/chapter-2/p${index}`, '', { subjects: all.slice(from) });
  expect(await visitor.read('/my-book/@book-keywords')).toEqual({
    keywords: [
      { keyword: 'Baurecht', count: 5 },
      { keyword: 'Eigentum', count: 3 },
      { keyword: 'Vertrag', count: 2 },
    ],
    total: 3,
  });
  expect((await admin.read('/@search?book_keywords=Vertrag')).items_total).toBe(2);
});

test('each container takes only its own types', async () => {
  const { admin, add } = await startLibrary();
  await add('Library', '/library', 'Library');
  const addable = async (path) =>
    (await admin.read(`${path}/@types`))
      .filter((type) => type.addable)
      .map(({ id }) => id)
      .sort();
  expect(await addable('/library')).toEqual(['Book']);
  expect(await addable('/my-book')).toEqual(['Chapter']);
  expect(await addable('/my-book/chapter-1')).toEqual([
    'Chapter',
    'CommentBlock',
    'FileListingBlock',
    'MediaFolder',
    'Paragraph',
    'TableBlock',
  ]);
  expect(await addable('')).not.toContain('Chapter');
  expect(pathsOf(await admin.read('/@navigation'))).toContain('/library');
});

test('numbers follow order, moves and hidden chapters, also in the cache', async () => {
  const { admin, visitor, add, scope } = await startLibrary();
  await add('Paragraph', '/my-book/chapter-1/subchapter-1/untitled', '');
  await add('Chapter', '/my-book/chapter-1/subchapter-1/deep', 'Deep');
  const deep = '/my-book/chapter-1/subchapter-1/deep';
  expect((await visitor.read(deep)).number).toBe('1.1.2');

  await admin.patch('/my-book', { ordering: { obj_id: 'chapter-2', delta: 'top' } });
  expect((await visitor.read(deep)).number).toBe('2.1.2');

  await admin.patch('/my-book/chapter-1', { hide: true });
  expect((await visitor.read('/my-book/chapter-1')).number).toBeNull();
  expect(await contents(visitor)).toEqual([
    '1 Getting Started',
    '2 Installation',
    '2.1 Prerequisites',
    '2.2 Deep',
  ]);

  const query = { portal_type: 'Chapter', show_in_toc: true, path: '/my-book', sort_on: 'sortable_title' };
  const site = writableSite(await scope(null));
  const printed = [];
  for (const chapter of await site.content.list(query))
    printed.push(`${(await site.content.serialize(chapter)).number} ${chapter.title}`);
  expect(printed).toEqual(['2.2 Deep', '1 Getting Started', '2 Installation']);
  expect(pathsOf(await visitor.read('/@search?portal_type=Chapter&show_in_toc=false'))).toEqual([
    '/my-book/chapter-1',
  ]);

  await admin.post('/my-book/chapter-2/@move', { source: SITE_URL + deep });
  expect((await visitor.read('/my-book/chapter-2/deep')).number).toBe('1.1');
});

test('a closed chapter leaves no gap, title or keyword', async () => {
  const { admin, visitor, as, withChapterStates } = await startLibrary();
  await withChapterStates();
  await admin.patch('/my-book/chapter-1', { subjects: ['Secret'] });
  await admin.post('/my-book/chapter-1/@workflow/retract');

  expect(await contents(admin)).toContain('2 Getting Started');
  expect(await contents(visitor)).toEqual(['1 Getting Started']);
  expect((await visitor.read('/my-book/@book-keywords')).total).toBe(0);
  const below = '/my-book/chapter-1/subchapter-1';
  expect(await visitor.read(below)).toMatchObject({ number: null, items: [{ number: null }] });
  expect(wordsOn(await visitor.page(below))).toBe('Installation Prerequisites A spade.');

  await admin.post('/my-book/@workflow/retract');
  const alone = await as('reader').page('/my-book/chapter-2');
  expect([alone.status, wordsOn(alone)]).toEqual([200, 'Getting Started']);
  expect(alone.text).not.toContain('User Manual');
});

test('a working copy has no place in the book, and a page of its own', async () => {
  const { admin } = await startLibrary();
  const before = await contents(admin);
  await admin.post('/my-book/chapter-1/@workingcopy');
  const copy = (await admin.post('/my-book/chapter-1/subchapter-1/needs/@workingcopy')).body['@id'];
  await admin.patch(copy, { text: '<p>A fork.</p>' });

  expect(await contents(admin)).toEqual(before);
  expect((await admin.page('/my-book/@@view_weasyprint')).text).not.toContain('A fork.');
  expect(wordsOn(await admin.page(copy))).toContain('A fork.');

  await admin.add('/my-book/chapter-3', { '@type': 'Chapter' });
  await press(admin, '/my-book/@@book-move', { up: (await admin.read('/my-book/chapter-3')).UID });
  expect(await contents(admin)).toContain('2 chapter-3');
});

test('numbering costs no statement for each chapter', async () => {
  const { visitor, statements, scope } = await startLibrary(UNCACHED);
  const count = async () => {
    const counts = [];
    for (const [how, path] of [
      ['get', ''],
      ['get', '/chapter-1'],
      ['get', '/@contextnavigation'],
      ['page', ''],
      ['page', '/chapter-1'],
      ['page', '/@@view_weasyprint'],
    ]) {
      await visitor[how](`/my-book${path}`);
      statements.length = 0;
      expect((await visitor[how](`/my-book${path}`)).status).toBe(200);
      counts.push(statements.length);
    }
    return counts;
  };
  const few = await count();
  await writableSite(await scope()).transaction(async (site) => {
    for (let index = 0; index < 20; index++) {
      const chapter = await site.content.create({
        container: '/my-book/chapter-1',
        type: 'Chapter',
        title: 'More',
      });
      await site.content.create({
        container: chapter,
        type: 'Paragraph',
        title: 'Text',
        text: '<p>Words</p>',
      });
    }
  });
  expect(await contents(visitor)).toContain('1.21.1 Text');
  expect(await count()).toEqual(few);
});
