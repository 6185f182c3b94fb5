import { describe, expect, test } from 'vitest';
import { typeNamed } from '../../src/schema/content-type.ts';
import { pathsOf, startSite } from '../harness.ts';
import { exportOf, filesIn, notesOf, run, standing, writeExport } from './exports.ts';

const SIMPLE = 'simple_publication_workflow';
const seenBy = async (client) =>
  pathsOf(await client.read('/@search'))
    .filter((path) => path !== '/')
    .sort();

describe('an unknown type', () => {
  const talks = () =>
    writeExport(
      {
        '/talk': {
          '@type': 'Talk',
          ...standing(SIMPLE, 'published'),
          start: '2030-01-01T10:00:00+00:00',
          end: '2030-01-01T11:00:00+00:00',
          text: { data: '<p>On trees</p><script>x()</script>', 'content-type': 'text/html' },
          price: 5,
          seats: 40,
          recorded: false,
          due: '2029-12-01',
          summary: 'Short',
          tracks: ['main'],
          odd: 1,
          location: { room: 7 },
          api_token: 'hidden',
          slides: { blob_path: 'a.txt', filename: 'a.txt' },
          extras: [{ blob_path: 'a.txt', filename: 'b.txt' }],
        },
        '/talk/notes': {},
        '/draft': {
          '@type': 'Talk',
          ...standing(SIMPLE, 'private'),
          price: 5.5,
          summary: ' Two\nlines',
          odd: 'one',
        },
      },
      {
        files: {
          'content/a.txt': Buffer.from('slides'),
          'relations.json': [{ from_uuid: 'talk', from_attribute: 'follows', to_uuid: 'draft' }],
        },
      },
    );

  test('is inferred from the values of all its items', async () => {
    const site = await startSite();
    const report = await run(site, await talks());
    const { definition } = typeNamed((await site.scope()).site.registry, 'Talk');

    expect(definition).toMatchObject({ container: true, workflow: SIMPLE });
    expect(definition.behaviors).toEqual(expect.arrayContaining(['plone.eventbasic', 'plone.richtext']));
    expect(definition.behaviors).not.toContain('plone.eventlocation');
    expect(
      Object.fromEntries(Object.entries(definition.fields).map(([name, { kind }]) => [name, kind])),
    ).toEqual({
      api_token: 'TextLine',
      due: 'Date',
      follows: 'RelationList',
      location: 'JSON',
      odd: 'JSON',
      price: 'Float',
      recorded: 'Bool',
      seats: 'Int',
      slides: 'File',
      summary: 'Text',
      tracks: 'List',
    });
    expect(notesOf(report.warnings)).toEqual([
      expect.stringMatching(/^type Talk: .*made from its items.*api_token \(TextLine, for editors only\)/),
      expect.stringMatching(/^.talk: .*kept out of sight: extras/),
    ]);
  });

  test('keeps its values, children and audience, and can be edited', async () => {
    const site = await startSite();
    await run(site, await talks());
    const { admin, visitor } = site;

    expect(await seenBy(visitor)).toEqual(['/talk', '/talk/notes']);
    const talk = await visitor.read('/talk');
    expect(talk).toMatchObject({ seats: 40, location: { room: 7 }, text: { data: '<p>On trees</p>' } });
    expect(talk).not.toHaveProperty('api_token');
    expect((await visitor.get('/talk/@@download/slides')).text).toBe('slides');
    expect((await admin.read('/draft')).summary).toBe(' Two\nlines');

    expect((await admin.patch('/talk', { seats: 41 })).status).toBe(204);
    expect(await admin.read('/talk')).toMatchObject({ seats: 41, follows: [{ UID: 'draft' }] });
    expect((await filesIn(await exportOf(site)))['content/talk/extras/b.txt']).toBe('slides');
  });

  test('whose items had no state inherits its rights, as it did', async () => {
    const note = { '@type': 'Note', review_state: null };
    const site = await startSite();
    await run(
      site,
      await writeExport({ '/open': note, '/closed': { review_state: 'private' }, '/closed/in': note }),
    );
    expect(await seenBy(site.visitor)).toEqual(['/open']);
  });
});

test.each([
  ['a stock type in an unknown workflow', { '/a': standing('members_workflow', 'published') }, []],
  [
    'an unknown type in an unknown workflow',
    { '/a': { '@type': 'Memo', ...standing('own', 'published') } },
    [],
  ],
  [
    'an unknown type that says nothing of its state',
    { '/a': { '@type': 'Memo', review_state: undefined } },
    [],
  ],
  [
    'no state, in a workflow that starts in public',
    { '/a': { review_state: null }, '/b': standing('plone_workflow', 'visible') },
    ['/b'],
  ],
  [
    "a state that is public in the type's workflow, and was not in its own",
    {
      '/a': { '@type': 'Memo', ...standing(SIMPLE, 'pending') },
      '/b': { '@type': 'Memo', ...standing('plone_workflow', 'pending') },
      '/c': { '@type': 'Memo', ...standing('plone_workflow', 'visible') },
      '/d': { '@type': 'Memo', ...standing('one_state_workflow', 'published') },
    },
    ['/b', '/c', '/d'],
  ],
])('%s is closed and reported, and stays so through another export', async (_name, items, open) => {
  const users = { reader: ['Reader'] };
  const [site, next] = [await startSite({ users }), await startSite({ users })];
  const { warnings } = await run(site, await writeExport(items));
  await run(next, await exportOf(site));

  expect(notesOf(warnings)).toContainEqual(expect.stringMatching(/^.a: .*only its owner and administrators/));
  for (const each of [site, next]) {
    expect(await seenBy(each.visitor)).toEqual(open);
    expect((await each.as('reader').get('/a')).status).toBeGreaterThan(400);
    expect((await each.admin.page('/a')).status).toBe(200);
  }
  await site.admin.publish('/a');
  expect(await seenBy(site.visitor)).toContain('/a');
});
