import { describe, expect, test, vi } from 'vitest';
import { loadFiles } from '../../src/addons/opensearch/files/load.ts';
import { basic } from '../harness.ts';
import { startMock } from './opensearch/mock.ts';
import { fileWith, siteWithIndex, textFile } from './opensearch/site.ts';

const attachment = (expansion) => ({
  definition: { type: 'object' },
  pipeline: {
    source: '{name}_raw',
    target: '{name}_read',
    type: { type: 'object' },
    processors: [{ attachment: { field: '{source}', target_field: '{target}' } }],
    expansion,
  },
});

describe('the search server add-on, against a mock of Elasticsearch', () => {
  test('follows every kind of instruction, match and action in the files', async () => {
    const mock = await startMock();
    const step = (action, configuration = undefined, path = undefined) => ({
      action,
      configuration,
      match: path ? { type: 'content_exists', path } : { type: 'always' },
    });
    const { admin, runJobs, status } = await siteWithIndex(
      {
        INDEX_SERVER: mock.address,
        INDEX_OPENSEARCH: '0',
        ANALYSIS_FILE: await fileWith({ settings: { analysis: { analyzer: { own: { type: 'simple' } } } } }),
        MAPPINGS_FILE: await fileWith({
          'types/File/title': { type: 'text', analyzer: 'own' },
          'zope.schema._bootstrapfields.TextLine': { type: 'wildcard' },
          'zope.schema._bootstrapfields.Text': { type: 'text' },
          'zope.schema._field.Datetime': { type: 'date' },
          'zope.schema._field.Tuple': { detection: { method: 'replace', default: { type: 'keyword' } } },
          'plone.app.textfield.RichText': attachment({ method: 'field', field: 'data' }),
          'plone.namedfile.field.NamedBlobFile': attachment({ method: 'fetch', field: 'download' }),
        }),
        PREPROCESSINGS_FILE: await fileWith([
          step('remove_empty'),
          step('strip_vocabulary_term_titles'),
          step('rewrite', { source: 'title', target: 'about/name' }, 'file/filename'),
          step('rewrite', { source: 'nothing', target: 'something' }),
          step('rewrite', { source: 'nothing', target: 'something', enforce: true }, 'remoteUrl'),
          step('remove', { target: 'text/encoding' }),
          step('additional_schema', { name: 'seen', field: 'zope.schema._field.Datetime' }),
          step('field_remove', { section: 'behaviors', name: 'plone.dublincore', field: 'rights' }),
          step('full_remove', { section: 'types', name: 'Image' }),
          step('full_remove', { section: 'behaviors', name: 'plone.excludefromnavigation' }),
        ]),
      },
      { profile: 'classic' },
    );
    await admin.add('/page', { text: '<p>Hedge</p>', rights: 'None', language: 'en' });
    await admin.add('/notes', textFile('Billhook'));
    await admin.add('/link', { '@type': 'Link', remoteUrl: 'https://example.org' });
    await runJobs();

    expect(await status()).toMatchObject({ server: 'Elasticsearch 8.15.0', error: null });
    const [{ settings, mappings }] = mock.indexes;
    expect(Object.keys(settings.analysis.analyzer)).toEqual(['own', 'pleach_plain']);
    expect(mappings.properties).toMatchObject({
      title: { analyzer: 'own' },
      subjects: { type: 'wildcard' },
      seen: { type: 'date' },
      file_read: { type: 'object' },
      pleach: { properties: { title: { analyzer: 'own' } } },
    });
    expect(mock.pipelines[0].processors).toContainEqual({
      attachment: { field: 'file_raw', target_field: 'file_read' },
    });

    const [page, notes, link] = ['/page', '/notes', '/link'].map((path) =>
      mock.documents.find(({ pleach }) => pleach.path === path),
    );
    expect(page).toMatchObject({ title: 'page', language: 'en', text_raw: btoa('<p>Hedge</p>') });
    for (const key of ['description', 'rights', 'exclude_from_nav', 'something', 'about', 'text.encoding'])
      expect(page).not.toHaveProperty(key);
    expect(notes).toMatchObject({ about: { name: 'notes' }, file_raw: btoa('Billhook') });
    expect(notes).not.toHaveProperty('title');
    expect(link).toEqual({
      pleach: expect.objectContaining({
        title: 'link',
        fault: "A rewrite enforces 'nothing', which this item lacks.",
      }),
    });
  });

  test('says what is wrong with its variables, to Managers alone, and never shows the password', async () => {
    const mock = await startMock({ authorization: basic('indexer', 'hunter2').authorization });
    const site = await siteWithIndex({}, { users: { editor: ['Editor'] } });
    const { admin, visitor, status } = site;
    await admin.add('/hedge', {}, { publish: true });

    const good = { INDEX_SERVER: mock.address, INDEX_LOGIN: 'indexer', INDEX_PASSWORD: 'hunter2' };
    for (const [variables, message] of [
      [{ INDEX_SERVER: '' }, 'Set the variable INDEX_SERVER'],
      [{ INDEX_SERVER: `http://indexer:hunter2@${mock.address}` }, 'takes no user or password'],
      [{ INDEX_SERVER: 'indexer:hunter2' }, 'takes one address'],
      [{ INDEX_PASSWORD: '' }, 'has no default'],
      [{ INDEX_PASSWORD: 'hunter22' }, 'with 401. Check INDEX_LOGIN'],
      [{ INDEX_USE_SSL: 'maybe' }, "INDEX_USE_SSL takes 1 or 0, unlike 'maybe'"],
      [{ INDEX_OPENSEARCH: '1' }, 'asks for OpenSearch, but the server is Elasticsearch 8.15.0'],
      [{ INDEX_NAME: '*' }, 'INDEX_NAME takes small letters'],
      [{ MAPPINGS_FILE: `${await fileWith('')}.missing` }, ".missing) can't be read"],
    ]) {
      for (const [name, value] of Object.entries({ ...good, ...variables })) vi.stubEnv(name, value);
      await site.afterAMinute();
      const reply = await status();
      expect(reply.error).toContain(message);
      expect(JSON.stringify(reply)).not.toContain('hunter2');
      expect(await site.find('hedge')).toEqual(['/hedge']);
      for (const name of Object.keys(variables)) vi.stubEnv(name, good[name] ?? '');
    }
    await site.afterAMinute();
    expect(await status()).toMatchObject({ error: null, alias: 'pleach-plone', serves_search: true });

    for (const client of [visitor, site.as('editor')]) {
      for (const reply of [await client.get('/@search-index'), await client.post('/@search-index')])
        expect([401, 403]).toContain(reply.status);
      expect((await client.page('/@@opensearch-controlpanel')).text).not.toContain('pleach-plone');
    }
    expect((await admin.page('/@@opensearch-controlpanel')).text).toMatch(
      /Elasticsearch 8.15.0.*@@rebuild-search-index/s,
    );
    const asForm = { accept: 'text/html', 'content-type': 'application/x-www-form-urlencoded' };
    const sent = await admin.post('/@@rebuild-search-index', '', asForm);
    expect(sent.headers.location).toContain('@@opensearch-controlpanel');
    expect((await status()).rebuild).toEqual({ done: 0 });

    await admin.post('/@addons/pleach.opensearch/uninstall');
    await admin.post('/@addons/pleach.opensearch/install');
    expect(await status()).toMatchObject({ index: null, serves_search: false });
  });
});

describe("the search server's files", () => {
  const JSON_TEXT = '{\r\n  // Straße\r\n  "types/Talk/größe": { "type": "long" },\r\n}';

  test.each([
    ['a byte-order mark', Buffer.from(`\ufeff${JSON_TEXT}`)],
    ['UTF-16', Buffer.from(`\ufeff${JSON_TEXT}`, 'utf16le')],
  ])('may have comments, trailing commas and %s', async (_name, bytes) => {
    const { mappings } = await loadFiles({ mappings: await fileWith(bytes) });
    expect(mappings).toEqual({ 'types/Talk/größe': { definition: { type: 'long' } } });
  });

  test.each([
    [
      'mappings',
      '{\n  "a": {"type": "text"}\n  "b": {}\n}',
      'line 3, column 3: This is not JSON (comma expected).',
    ],
    ['mappings', '', 'line 1, column 1: This is not JSON'],
    ['mappings', Buffer.from(JSON_TEXT, 'latin1'), 'line 2, column 10: This is not UTF-8.'],
    [
      'mappings',
      '{"a": {"type": "text"},\n"a": {"type": "long"}}',
      "line 2, column 1: The key 'a' is given twice.",
    ],
    ['mappings', { a: { typ: 'text' } }, "line 2, column 8: At a: Expected 'type'"],
    ['mappings', { a: { pipeline: { source: 'x' } } }, 'line 3, column 17: At a > pipeline > target:'],
    [
      'preprocessings',
      [{ action: 'remove_empty' }, { action: 'drop' }],
      /line 6, column 15: At 1 > action: .*'full_remove'/,
    ],
    [
      'preprocessings',
      [{ action: 'remove', configuration: { target: 'a//b' } }],
      "At 0 > configuration > target: Expected keys joined by '/'",
    ],
    ['preprocessings', [{ action: 'remove_empty', macth: {} }], 'Unrecognized key: "macth"'],
    ['analysis', { analysis: {} }, 'line 1, column 1: At settings:'],
  ])('a fault in the %s is refused with file and place: %j', async (kind, content, message) => {
    const path = await fileWith(content);
    const loading = loadFiles({ [kind]: path });
    await expect(loading).rejects.toThrow(`${kind.toUpperCase()}_FILE (${path}), line`);
    await expect(loading).rejects.toThrow(message);
  });
});
