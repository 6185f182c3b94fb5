import fc from 'fast-check';
import { expect, test } from 'vitest';
import { split } from '../../../src/addons/answers/passages/split.ts';
import { paragraphs, SITE_URL, startSite } from '../../harness.ts';
import { DIMENSIONS } from './model-server.ts';
import { setVariables, sourcesOf, startAnswering } from './site.ts';

const topics = ['walrus', 'heron', 'otter', 'badger', 'stoat'];
const about = (topic) => `This is about the ${topic}. `.repeat(30).trim();

test('chunks fit their size, overlap, and leave nothing out', () => {
  const pieces = fc.constantFrom(' ', '. ', '\n\n', '𝒳'.repeat(9), '図'.repeat(70), 'word');
  fc.assert(
    fc.property(fc.array(pieces, { maxLength: 150, size: 'max' }), fc.nat(50), (parts, overlap) => {
      const text = parts.join('');
      const bare = (chunks) => chunks.join('').replace(/\s/g, '');
      for (const chunk of split(text, 100, overlap))
        expect([chunk.length <= 100, chunk.isWellFormed(), text.includes(chunk)]).toEqual([true, true, true]);
      expect(bare(split(text, 100, 0))).toBe(bare([text]));
    }),
    { numRuns: 40 },
  );
  expect(split('One is here. Two is here. Three is here. Four.', 30, 17)).toEqual([
    'One is here. Two is here.',
    'Two is here. Three is here.',
    'Three is here. Four.',
  ]);
});

test('events keep the chunks current in every process, and only changed text is embedded', async () => {
  const site = await startAnswering({ variables: { EMBEDDING_BATCH_SIZE: '2' } });
  const { admin, models, write, work } = site;
  const other = await startSite({ storage: site.storage });
  let asked = 0;
  const found = async (word) => {
    await work();
    const question = word + '?'.repeat(++asked);
    return [...new Set(sourcesOf((await other.admin.post('/@rag-ask', { question, sync: true })).body))];
  };
  const embeddedBy = async (change) => {
    models.requests.length = 0;
    await change();
    await work();
    return models.embedded();
  };
  await write('/zoo', []);
  expect(await embeddedBy(() => write('/zoo/guide', topics.map(about)))).toHaveLength(5);
  expect(models.requests.map(({ body }) => body.input.length)).toEqual([2, 2, 1]);
  expect(await found('stoat')).toEqual(['/zoo/guide']);
  expect(await admin.read('/@rag-status')).toMatchObject({
    '@id': `${SITE_URL}/@rag-status`,
    ...{ enabled: true, index_name: 'plone-rag-chunks', exists: true, outdated: false },
    ...{ chunk_count: 5, parent_count: 1, dimensions: DIMENSIONS },
  });

  const edited = paragraphs(...['walrus', 'heron', 'otter', 'ibex'].map(about));
  expect(await embeddedBy(() => admin.patch('/zoo/guide', edited))).toEqual([
    expect.stringContaining('ibex'),
  ]);
  expect([await found('stoat'), await found('ibex')]).toEqual([[], ['/zoo/guide']]);
  expect(await embeddedBy(() => admin.patch('/zoo', { id: 'park' }))).toEqual([]);
  expect(await embeddedBy(() => admin.post('/@rag-index-all'))).toEqual([]);
  expect(await found('ibex')).toEqual(['/park/guide']);

  await admin.delete('/park');
  expect(await found('ibex')).toEqual([]);
  expect(await admin.read('/@rag-status')).toMatchObject({ chunk_count: 0, parent_count: 0 });
  const [trashed] = (await admin.read('/@trash')).items;
  await admin.post(trashed['@id']);
  expect(await found('ibex')).toEqual(['/park/guide']);

  await admin.post('/@addons/pleach.answers/uninstall');
  setVariables({ RAG_ENABLED: 'false' });
  await admin.post('/@addons/pleach.answers/install');
  expect(await admin.read('/@rag-status')).toMatchObject({ exists: false, chunk_count: 0 });
});

test('another model, other dimensions, other types and edits while it was off are noticed', async () => {
  const { admin, models, write, ask, work, advanceClock } = await startAnswering();
  const { UID: uid } = await write('/shed', 'Bicycles.');
  await work();

  models.dimensions = 128;
  setVariables({ EMBEDDING_MODEL: 'smaller' });
  expect((await admin.read('/@rag-status')).outdated).toBe(true);
  const { body: refusal } = await admin.post('/@rag-index', { uid, async: false });
  expect(refusal.message).toBe(
    `The model 'smaller' gives 128 dimensions, but EMBEDDING_DIMENSIONS is ${DIMENSIONS}.`,
  );

  setVariables({ EMBEDDING_DIMENSIONS: '128' });
  expect(sourcesOf((await admin.post('/@rag-ask', { question: 'bicycle', sync: true })).body)).toEqual([
    '/shed',
  ]);
  expect(sourcesOf(await ask(admin, 'bike'))).toEqual(['/shed']);
  expect((await admin.read('/@rag-status')).outdated).toBe(false);

  // Without its vector a page is found by its words, until the job's next attempt.
  models.faults['/v1/embeddings'].push(400);
  await write('/rack', 'Bicycles.');
  expect(sourcesOf(await ask(admin, 'cycle', { path: '/rack' }))).toEqual([]);
  expect(sourcesOf(await ask(admin, 'bicycle', { path: '/rack' }))).toEqual(['/rack']);
  advanceClock(11_000);
  expect(sourcesOf(await ask(admin, 'bike', { path: '/rack' }))).toEqual(['/rack']);

  setVariables({ RAG_ENABLED: 'false' });
  await write('/pond', 'Herons.', { '@type': 'News Item' });
  setVariables({ RAG_ENABLED: 'true' });
  expect((await admin.read('/@rag-status')).outdated).toBe(true);
  expect((await admin.post('/@rag-index', { uid })).body).toMatchObject({ status: 'queued', uid });
  expect(sourcesOf(await ask(admin, 'herons'))).toEqual(['/pond']);

  await admin.patch('/@controlpanels/answers', { rag_content_types: ['News Item'] });
  expect((await admin.post('/@rag-index', { uid })).status).toBe(400);
  expect((await admin.post('/@rag-index', { uid: 'none' })).status).toBe(404);
  const { body: all } = await admin.post('/@rag-index-all');
  expect(all).toMatchObject({ status: 'queued', queued_count: 1, content_types: ['News Item'] });
  await work();
  expect((await admin.read('/@rag-status')).parent_count).toBe(1);
});

test("a book's paragraphs answer questions about that book", async () => {
  const { admin, ask, write } = await startAnswering();
  await admin.post('/@addons/pleach.books/install');
  await write('/pond', 'Herons nest here.');
  await admin.add('/library', { '@type': 'Library' });
  await admin.add('/library/birds', { '@type': 'Book' });
  await admin.add('/library/birds/waders', { '@type': 'Chapter' });
  await admin.add('/library/birds/waders/nests', {
    '@type': 'Paragraph',
    text: '<p>Herons nest in trees.</p>',
  });

  const { sources } = await ask(admin, 'Where do herons nest?', { path: '/Plone/library/birds' });
  expect(sources).toMatchObject([{ portal_type: 'Paragraph', snippet: 'Herons nest in trees.' }]);
});
