import { execFileSync } from 'node:child_process';
import { readFile, writeFile } from 'node:fs/promises';
import { globalAgent } from 'node:https';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { writableSite } from '../../src/api/site.ts';
import { defineAddon, defineType, field } from '../../src/index.ts';
import { FIXTURES, paragraphs, pathsOf } from '../harness.ts';
import { startMock } from './opensearch/mock.ts';
import { hasMaven, startGate, startNode } from './opensearch/node.ts';
import { fileWith, siteWithIndex, textFile } from './opensearch/site.ts';

const PUBLISH = { publish: true };
const DAY = 86_400_000;
const example = (name) => join(FIXTURES ?? '', 'sources/collective.elastic.ingest', name);

const Person = defineType({
  id: 'Person',
  behaviors: ['plone.basic', 'plone.relateditems'],
  fields: {
    office: field.textLine({ searchable: true }),
    salary: field.textLine({ searchable: true, readPermission: 'Manage portal' }),
  },
});
const people = defineAddon({ name: 'people', types: [Person] });

describe.skipIf(!hasMaven && !process.env.CI)('on a real OpenSearch node (needs Maven and a JDK)', () => {
  let node: Awaited<ReturnType<typeof startNode>>;
  let sites = 0;
  beforeAll(async () => {
    node = await startNode();
  }, 300_000);
  afterAll(() => node?.stop());

  async function start(variables = {}, options = {}) {
    const gate = await startGate(node);
    const INDEX_NAME = `test${++sites}`;
    const site = await siteWithIndex({ INDEX_SERVER: gate.address, INDEX_NAME, ...variables }, options);
    const alias = `${INDEX_NAME}-plone`;
    const hits = async (query = { match_all: {} }) =>
      (await node.ask('POST', `/${alias}/_search`, { query, size: 1000 })).hits.hits.map(
        (hit) => hit._source,
      );
    return {
      ...site,
      gate,
      alias,
      hits,
      documentAt: async (path) => (await hits({ term: { 'pleach.path': path } }))[0],
      indexedPaths: async () => (await hits()).map(({ pleach }) => pleach.path).sort(),
      /** Fails unless the index has answered. */
      async served(text, client = site.visitor) {
        site.advanceClock(11_000);
        gate.requests.length = 0;
        const paths = await site.find(text, client);
        expect(gate.requests.join()).toContain(`POST /${alias}/_search`);
        return paths;
      },
      /** Only the index knows this word, so finding it shows who answered. */
      async plant(uid, word) {
        await node.ask('POST', `/${alias}/_update/${uid}?refresh`, {
          doc: { pleach: { description: word } },
        });
      },
    };
  }

  test('the index is built from the schemas, and serves searches with all their syntax', async () => {
    const site = await start({}, { addons: [people] });
    const { admin, visitor, runJobs, served, documentAt } = site;
    await admin.add('/walls', { title: 'Stone walls', ...paragraphs('Better than a laid hedge?') }, PUBLISH);
    const hedge = await admin.add(
      '/hedge',
      {
        title: 'Laying hedges',
        subjects: ['Craft'],
        ...paragraphs('Crème brûlée (UK), e-mail, 東京都の地図'),
      },
      PUBLISH,
    );
    await admin.add('/hedge/notes', textFile('A billhook is needed.'));
    const draft = await admin.add('/draft', { title: 'Unannounced hedge' });
    await admin.add(
      '/person',
      { '@type': 'Person', office: 'Attic', salary: 'princely', relatedItems: [draft.UID] },
      PUBLISH,
    );
    await runJobs();

    expect(await site.status()).toMatchObject({
      server: 'OpenSearch 2.19.6',
      serves_search: true,
      items: 6,
      documents: 6,
      pending: 0,
      incomplete: [],
      error: null,
    });
    const [{ mappings }] = Object.values(await node.ask('GET', `/${site.alias}/_mapping`));
    expect(mappings.properties).toMatchObject({
      office: { type: 'text' },
      effective: { type: 'date' },
      section: { type: 'keyword' },
    });
    expect(mappings.properties).not.toHaveProperty('salary');
    expect(await documentAt('/hedge/notes')).toMatchObject({
      portal_type: 'File',
      section: 'hedge',
      allowedRolesAndUsers: ['Anonymous'],
    });
    expect(JSON.stringify(await documentAt('/person'))).not.toMatch(/princely|Unannounced/);

    for (const [text, paths] of Object.entries({
      hedge: ['/hedge', '/walls'],
      '"hedges"': ['/hedge'],
      '"laid hedge"': ['/walls'],
      '"laid hed"*': ['/walls'],
      '"hedge laid"': [],
      'hedge -stone': ['/hedge'],
      'stone craft': [],
      '(attic or nothing) and person': ['/person'],
      'BRUL*': ['/hedge'],
      'creme (uk) e-mail craft': ['/hedge'],
      東京: ['/hedge'],
      billhook: ['/hedge/notes'],
      'notes.txt': ['/hedge/notes'],
      'title:x AND {[\\/~^': [],
    }))
      expect(await served(text), text).toEqual(paths);
    expect(await served('princely', admin)).toEqual([]);
    expect(await served('unannounced', admin)).toEqual(['/draft']);

    await site.plant(hedge.UID, 'planted');
    expect(await served('planted')).toEqual(['/hedge']);
    expect((await visitor.page('/@@search?SearchableText=planted')).text).toContain('1 result');
    await site.setPanel({ serves_search: false });
    expect(await site.find('planted')).toEqual([]);
  });

  test('it follows edits, copies, moves, sharing, transitions, permissions and the trash', async () => {
    const site = await start({}, { users: { reader: ['Member'] } });
    const { admin, runJobs, served, documentAt, indexedPaths } = site;
    const reader = site.as('reader');
    await runJobs();
    await admin.add('/a');
    await admin.add('/a/b');
    await admin.add('/a/b/notes', textFile('billhook'));
    await admin.add('/about');
    await runJobs();
    expect(await served('billhook', reader)).toEqual([]);

    await admin.post('/a/@sharing', { entries: [{ id: 'reader', type: 'user', roles: { Reader: true } }] });
    await admin.patch('/about', { title: 'Imprint' });
    await runJobs();
    expect((await documentAt('/a/b/notes')).allowedRolesAndUsers).toContain('user:reader');
    expect(await served('billhook', reader)).toEqual(['/a/b/notes']);
    expect(await served('imprint', admin)).toEqual(['/about']);

    await admin.publish('/a/b');
    await admin.post('/about/@copy', { source: '/a/b' });
    await runJobs();
    expect(await served('billhook')).toEqual(['/a/b/notes']);
    await admin.patch('/a', { id: 'z' });
    await runJobs();
    expect(await indexedPaths()).toEqual([
      '/',
      '/about',
      '/about/b',
      '/about/b/notes',
      '/z',
      '/z/b',
      '/z/b/notes',
    ]);
    expect((await documentAt('/z/b/notes')).section).toBe('z');

    await admin.patch('/z', { id: 'y' });
    await admin.delete('/y');
    await runJobs();
    expect(await indexedPaths()).toEqual(['/', '/about', '/about/b', '/about/b/notes']);
    const [trashed] = (await admin.read('/@trash')).items;
    expect((await admin.post(trashed['@id'], {})).status).toBeLessThan(300);
    await runJobs();
    expect(await served('billhook')).toEqual(['/y/b/notes']);

    const { types } = writableSite(await site.scope());
    await types.save({ ...types.get('File'), workflow: 'simple_publication_workflow' });
    await runJobs();
    const { allowedRolesAndUsers } = await documentAt('/y/b/notes');
    expect(allowedRolesAndUsers).toContain('user:reader');
    expect(allowedRolesAndUsers).not.toContain('Anonymous');
  });

  test('a lagging index leaks nothing, in totals neither', async () => {
    const { admin, visitor, runJobs, gate } = await start();
    for (const path of ['/open', '/retracted', '/deleted'])
      await admin.add(path, { description: 'hedge' }, PUBLISH);
    await admin.add('/draft', { description: 'hedge merger' });
    await runJobs();
    await admin.post('/retracted/@workflow/retract');
    await admin.delete('/deleted');
    await admin.patch('/draft', { description: 'nothing new' });
    await admin.publish('/draft');

    gate.requests.length = 0;
    const reply = await visitor.read('/@search?SearchableText=hedge or merger&facets=portal_type');
    expect(gate.requests).toHaveLength(1);
    expect(pathsOf(reply)).toEqual(['/open']);
    expect(reply).toMatchObject({ items_total: 1, facets: { portal_type: [{ count: 1 }] } });
  });

  test('in an outage editing goes on and search falls back, and the index catches up by itself', async () => {
    const site = await start();
    const { admin, runJobs, gate, find, served, afterAMinute, advanceClock } = site;
    const { UID } = await admin.add('/old', {}, PUBLISH);
    await runJobs();

    gate.mode = 'silent';
    await site.setPanel({ search_timeout: 50 });
    expect(await find('old')).toEqual(['/old']);
    gate.requests.length = 0;
    expect(await find('old*')).toEqual(['/old']);
    expect(gate.requests).toEqual([]);
    await site.setPanel({ search_timeout: 30_000 });

    gate.mode = 'down';
    await admin.add('/fresh', {}, PUBLISH);
    for (let day = 0; day < 12; day += 1) {
      advanceClock(DAY);
      await runJobs();
    }
    expect(await find('fresh')).toEqual(['/fresh']);
    expect(await site.status()).toMatchObject({
      serves_search: false,
      pending: 2,
      error: expect.stringContaining("can't be reached"),
    });

    gate.mode = 'up';
    await afterAMinute();
    expect(await served('fresh')).toEqual(['/fresh']);
    expect(await site.status()).toMatchObject({ pending: 0, error: null });

    await node.ask('DELETE', `/${site.alias}/_doc/${UID}?refresh`);
    await afterAMinute();
    expect(await served('old')).toEqual(['/old']);

    await node.ask('POST', `/${site.alias}/_update/${UID}?refresh`, {
      doc: { pleach: { viewers: [], stamp: 'of other rights' } },
    });
    expect(await served('old')).toEqual([]);
    advanceClock(DAY);
    await afterAMinute();
    expect(await served('old')).toEqual(['/old']);

    await node.ask('DELETE', `/${(await site.status()).index}`);
    expect(await find('old*')).toEqual(['/old']);
    await afterAMinute();
    expect(await site.indexedPaths()).toEqual(['/', '/fresh', '/old']);
  });

  test('a rebuild keeps the old index in service, and loses no change made meanwhile', async () => {
    const site = await start();
    const { admin, runJobs, gate, served } = site;
    const uids = await writableSite(await site.scope()).transaction(async ({ content }) => {
      const container = await content.create({ container: '/', type: 'Document', title: 'All' });
      const made = [];
      for (let n = 0; n < 1010; n += 1)
        made.push((await content.create({ container, type: 'Document', title: `Hedge ${n}` })).uid);
      return made.sort();
    });
    await runJobs();
    const before = await site.status();
    await site.plant(uids[500], 'planted');
    expect((await admin.read('/@search?SearchableText=hedge or planted')).items_total).toBe(1010);
    expect(gate.requests.filter((request) => request.includes('hits.hits.fields'))).toHaveLength(2);

    let pages = 0;
    let meanwhile: unknown;
    gate.before = async (url) => {
      if (!url.includes('_bulk') || ++pages !== 2) return;
      const { content } = writableSite(await site.scope());
      await content.update({ uid: uids[0] }, { title: 'Changed' });
      await content.delete({ uid: uids[1] });
      await content.update({ uid: uids[300] }, { title: 'Changed' });
      await admin.add('/added');
      meanwhile = [(await site.find('planted', admin)).length, (await site.status()).rebuild];
    };
    expect((await admin.post('/@search-index')).status).toBe(202);
    await runJobs();

    expect(meanwhile).toEqual([1, { done: 200 }]);
    const after = await site.status();
    expect(after).toMatchObject({ items: 1012, documents: 1012, rebuild: null });
    expect(after.index).not.toBe(before.index);
    expect(Object.keys(await node.ask('GET', `/${site.alias}--*`))).toEqual([after.index]);
    expect(await served('changed', admin)).toHaveLength(2);
    expect(await served('added or planted', admin)).toEqual(['/added']);

    await admin.patch('/all', { id: 'moved' });
    await runJobs();
    const count = async (section) =>
      (await node.ask('POST', `/${site.alias}/_count`, { query: { term: { section } } })).count;
    expect([await count('all'), await count('moved')]).toEqual([0, 1010]);
    await admin.delete('/moved');
    await runJobs();
    expect(await site.indexedPaths()).toEqual(['/', '/added']);
  }, 180_000);

  test('a field that gets a read permission is found no more, and leaves the index', async () => {
    const site = await start({}, { addons: [people] });
    await site.admin.add('/person', { '@type': 'Person', office: 'Attic' }, PUBLISH);
    await site.runJobs();
    expect(await site.served('attic')).toEqual(['/person']);

    const office = field.textLine({ searchable: true, readPermission: 'Manage portal' });
    await writableSite(await site.scope()).types.save({ ...Person, fields: { ...Person.fields, office } });
    expect(await site.find('attic')).toEqual([]);
    await site.runJobs();
    expect(JSON.stringify(await site.documentAt('/person'))).not.toContain('Attic');
  });

  test('pipelines run on the server, and an item that it refuses is still found', async () => {
    const MAPPINGS_FILE = await fileWith({
      'types/Person/office': {
        definition: { type: 'keyword' },
        pipeline: {
          source: '{name}',
          target: '{name}_number',
          type: { type: 'long' },
          processors: [
            { convert: { field: '{source}', target_field: '{target}', type: 'long', ignore_missing: true } },
          ],
        },
      },
    });
    const site = await start({ MAPPINGS_FILE }, { addons: [people] });
    await site.admin.add('/one', { '@type': 'Person', office: '12' }, PUBLISH);
    await site.admin.add('/other', { '@type': 'Person', office: 'Attic' }, PUBLISH);
    await site.runJobs();

    expect((await site.documentAt('/one')).office_number).toBe(12);
    expect(await site.served('attic')).toEqual(['/other']);
    expect((await site.status()).incomplete).toEqual([
      { path: '/other', reason: expect.stringContaining('unable to convert') },
    ]);
    expect((await site.admin.page('/@@opensearch-controlpanel')).text).toMatch(
      /3 of 3.*\/other.*unable to convert/s,
    );
  });

  describe.skipIf(!FIXTURES)("collective.elastic.ingest's own files (need PLONE_FIXTURES)", () => {
    const PREPROCESSINGS_FILE = example('defaults/preprocessings.json');

    test.each(['local', 'docker-os/configuration', 'docker-es/configuration'])(
      'examples/%s',
      async (folder) => {
        const MAPPINGS_FILE = example(`examples/${folder}/mappings.json`);
        const site = await start({ MAPPINGS_FILE, PREPROCESSINGS_FILE }, { profile: 'classic' });
        const { admin, hits } = site;
        const page = await admin.add(
          '/page',
          { text: '<p>A laid <b>hedge</b></p>', language: 'en', subjects: ['Craft'] },
          PUBLISH,
        );
        await admin.add('/notes', { ...textFile('A billhook'), relatedItems: [page.UID] });
        await admin.add('/fair', {
          '@type': 'Event',
          start: '2030-05-01T10:00:00Z',
          end: '2030-05-01T12:00:00Z',
        });
        await admin.add('/list', {
          '@type': 'Collection',
          query: [{ i: 'Title', o: 'plone.app.querystring.operation.string.contains', v: 'x' }],
        });
        await site.runJobs();

        expect(await site.status()).toMatchObject({ documents: 5, incomplete: [], error: null });
        const document = await site.documentAt('/page');
        expect(document).toMatchObject({
          rid: page.UID,
          section: 'page',
          portal_type: 'Document',
          allowedRolesAndUsers: ['Anonymous'],
          text__extracted: { content: 'A laid hedge' },
        });
        expect(Object.keys(document)).not.toEqual(
          expect.arrayContaining([expect.stringMatching(/^(?:@components|parent|description)$/)]),
        );
        expect(await site.documentAt('/list')).not.toHaveProperty('query');
        const inFile = {
          nested: { path: 'file__extracted', query: { match: { 'file__extracted.content': 'billhook' } } },
        };
        expect(await hits(inFile)).toMatchObject([{ id: 'notes' }]);
        expect(await site.served('hedge craft')).toEqual(['/page']);
      },
    );

    test('examples/analysis splits German compounds, once the server has its word lists', async () => {
      const site = await start({
        MAPPINGS_FILE: example('examples/analysis/mappings-german-analysis.json'),
        ANALYSIS_FILE: example('examples/analysis/analysis-german.json'),
        PREPROCESSINGS_FILE,
      });
      await site.admin.add('/page', { title: 'Lehrstellenbörse' }, PUBLISH);
      await site.runJobs();
      expect((await site.status()).error).toContain('word_list_path');

      await writeFile(join(node.configDirectory, 'elasticsearch-lexicon-german.txt'), 'lehrstelle\nbörse\n');
      await writeFile(join(node.configDirectory, 'elasticsearch-keywords-german.txt'), 'pleach\n');
      await site.afterAMinute();
      expect(await site.served('Börse')).toEqual(['/page']);
      expect(await site.served('Lehrstellen')).toEqual(['/page']);
      expect(await site.served('"Börse"')).toEqual([]);
    });
  });
});

test('TLS, against a mock: the certificate and its name are checked unless the operator says otherwise', async () => {
  const [keyFile, certificateFile] = [await fileWith(''), await fileWith('')];
  const request = 'req -x509 -newkey rsa:2048 -nodes -subj /CN=other.test'.split(' ');
  execFileSync('openssl', [...request, '-keyout', keyFile, '-out', certificateFile], { stdio: 'ignore' });
  const tls = { key: await readFile(keyFile), cert: await readFile(certificateFile) };
  const { status } = await siteWithIndex({
    INDEX_SERVER: (await startMock({ tls })).address,
    INDEX_USE_SSL: '1',
  });

  expect((await status()).error).toContain('self-signed certificate');
  vi.stubEnv('INDEX_VERIFY_CERTS', '0');
  expect((await status()).error).toBeNull();

  vi.stubEnv('INDEX_VERIFY_CERTS', '1');
  globalAgent.options.ca = tls.cert;
  onTestFinished(() => void delete globalAgent.options.ca);
  expect((await status()).error).toContain('does not match');
  vi.stubEnv('INDEX_SSL_ASSERT_HOSTNAME', '0');
  expect((await status()).error).toBeNull();
});
