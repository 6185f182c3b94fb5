import {
  adapter,
  defineAddon,
  defineAnnotation,
  defineInterface,
  defineType,
  expander,
  field,
  job,
  PleachError,
  serializer,
  service,
  source,
  subscriber,
  utility,
} from 'pleach';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { readOnlySite, writableSite } from '../../src/api/site.ts';
import { runDueJobs, startWorker } from '../../src/jobs/worker.ts';
import { pathsOf, startSite } from '../harness.ts';

async function start(parts = {}, options = {}) {
  const harness = await startSite({ addons: [defineAddon({ name: 'test', ...parts })], ...options });
  const site = writableSite(await harness.scope());
  const page = (title, container = '/') => site.content.create({ container, type: 'Document', title });
  return { ...harness, site, page };
}

describe('content', () => {
  test('acts with the rights of the user that it is given', async () => {
    const { site, page } = await start();
    const member = site.as(await site.users.create({ id: 'member' }));
    const secret = await page('Secret');

    expect([await member.content.get(secret), member.can('View', secret)]).toEqual([undefined, false]);
    await expect(member.content.update(secret, { title: 'Mine' })).rejects.toMatchObject({
      code: 'Unauthorized',
    });
    await site.content.share(secret, { roles: { member: { Editor: true } } });
    expect((await member.content.update(secret, { title: 'Mine' })).title).toBe('Mine');
    expect((await site.as(null).content.search({ portal_type: 'Document' })).total).toBe(0);
    expect(() => site.as({ id: 'admin' })).toThrow('Expected a user');
  });

  test('an item stays a valid reference after it has moved', async () => {
    const { site, page } = await start();
    const [a, b] = [await page('A'), await page('B')];
    await site.content.move(a, b);
    await site.content.rename(a, 'c');
    expect((await site.content.copy(a, '/')).path).toBe('/c');
    await site.content.delete(a);
    expect([await site.content.get(a), (await site.content.get('/c')).title]).toEqual([undefined, 'A']);
  });

  test('a mistyped field is refused with the right names', async () => {
    const { site } = await start();
    const creating = site.content.create({ container: '/', type: 'Document', titel: 'x' });
    await expect(creating).rejects.toThrow(/no field 'titel'.*title/);
  });

  test('a transaction is all or nothing', async () => {
    const { site } = await start();
    const failing = site.transaction(async (inner) => {
      await inner.content.create({ container: '/', type: 'Document', title: 'One' });
      await inner.content.create({ container: '/', type: 'Document' });
    });
    await expect(failing).rejects.toThrow('title: Required');
    expect(await site.content.get('/one')).toBeUndefined();
  });

  test('a folder can narrow what is added in it', async () => {
    const { site, page, admin } = await start();
    await site.content.constrain(await page('News'), ['News Item']);
    await expect(page('No', '/news')).rejects.toThrow(
      "'Document' can't be added in /news. Allowed: News Item.",
    );
    expect((await admin.read('/news/@types')).filter((type) => type.addable)).toMatchObject([
      { id: 'News Item' },
    ]);
    await site.content.constrain('/news', null);
    expect((await page('Yes', '/news')).path).toBe('/news/yes');
  });

  test('annotations follow moves and copies, and stay out of replies', async () => {
    const { site, page, admin } = await start();
    const note = defineAnnotation('test.note');
    const item = await site.content.annotate(await page('A'), note, { text: 'marker' });
    const copy = await site.content.copy(await site.content.move(item, await page('B')), '/');

    expect(site.content.annotation(copy, note)).toEqual({ text: 'marker' });
    expect(JSON.stringify(await admin.read('/a'))).not.toContain('marker');
    expect(site.content.annotation(await site.content.annotate(copy, note, undefined), note)).toBeUndefined();
  });
});

describe('types at run time', () => {
  const Recipe = (fields) => ({ id: 'Recipe', behaviors: ['plone.basic'], fields });

  test('can be used at once, and a change of schema destroys no value', async () => {
    const { site, admin } = await start();
    await site.types.save(Recipe({ serves: field.int({ min: 1 }), origin: field.textLine() }));
    await admin.add('/soup', { '@type': 'Recipe', serves: 4, origin: 'Wales' });

    await site.types.save(Recipe({ serves: field.richText() }));
    expect((await admin.patch('/soup', { title: 'Cawl' })).status).toBe(204);
    expect(await admin.read('/soup')).not.toHaveProperty('origin');

    await site.types.save(Recipe({ serves: field.int(), origin: field.textLine({ searchable: true }) }));
    expect(await admin.read('/soup')).toMatchObject({ title: 'Cawl', serves: 4, origin: 'Wales' });
    expect(pathsOf(await admin.read('/@search?SearchableText=wales'))).toEqual(['/soup']);
  });

  test("are refused where they can't be stored or are in use", async () => {
    const { site, page } = await start();
    await expect(site.types.save(Recipe({ x: field.int({ validate: () => 'No' }) }))).rejects.toThrow(
      "function in 'validate'",
    );
    await expect(site.types.save({ id: 'X', behaviors: ['nope'] })).rejects.toThrow("no behavior 'nope'");
    await expect(site.as(null).types.save(Recipe({}))).rejects.toMatchObject({ code: 'Unauthorized' });
    await page('A');
    await expect(site.types.remove('Document')).rejects.toThrow('still has 1');
    await site.types.remove('Link');
    expect(site.types.get('Link')).toBeUndefined();
  });

  test('a stock type can be changed, and an alias names one of its views', async () => {
    const { site, admin } = await start();
    await site.types.save({ ...site.types.get('File'), aliases: { fetch: '@@download' } });
    await admin.add('/file', { '@type': 'File', file: { data: 'bytes' } });
    expect((await admin.page('/file/fetch')).text).toBe('bytes');
  });
});

describe('components', () => {
  const Label = defineInterface('test.Label');
  const Featured = defineInterface('test.Featured');
  const Headline = defineInterface('test.Headline', { extends: [Featured] });
  const labels = (target, text, name = undefined) =>
    adapter({ provides: Label, for: target, name, create: () => text });

  const parts = {
    interfaces: [Label, Featured, Headline],
    components: [
      labels(['*'], 'anything'),
      labels(['plone.basic'], 'behavior'),
      labels(['Document'], 'type'),
      labels([Featured], 'marker'),
      labels(['Folder'], 'short', 'short'),
      labels(['*', 'Folder'], 'second fits'),
      labels(['Document', '*'], 'first fits'),
      utility({ provides: Label, create: (site) => `site ${site.id}` }),
    ],
    services: [
      service({ name: '@featured', method: 'GET', for: Featured, permission: 'View', handle: () => 'yes' }),
    ],
  };

  test('the most specific adapter wins, by name and for several objects', async () => {
    const { site, page } = await start(parts);
    const [document, folder] = [
      await page('A'),
      await site.content.create({ container: '/', type: 'Folder', title: 'B' }),
    ];

    expect([{}, folder, document].map((object) => site.adapt(Label, object))).toEqual([
      'anything',
      'behavior',
      'type',
    ]);
    expect([site.adapt(Label, folder, 'short'), site.adapt(Label, document, 'short')]).toEqual([
      'short',
      undefined,
    ]);
    expect(Object.fromEntries(site.adapters(Label, folder))).toEqual({ '': 'behavior', short: 'short' });
    expect([site.adapt(Label, [document, folder]), site.adapt(Label, [folder, folder])]).toEqual([
      'first fits',
      'second fits',
    ]);
    expect([site.utility(Label), site.utility(Featured)]).toEqual(['site Plone', undefined]);
  });

  test('a marker on one item, with what it extends, chooses adapters, services and search results', async () => {
    const { site, page, admin } = await start(parts);
    await page('Plain');
    const marked = await site.content.mark(await page('Marked'), Headline);

    expect([site.provides(marked, Featured), site.adapt(Label, marked)]).toEqual([true, 'marker']);
    expect([
      (await admin.get('/marked/@featured')).status,
      (await admin.get('/plain/@featured')).status,
    ]).toEqual([200, 404]);
    expect(pathsOf(await admin.read('/@search?object_provides=test.Featured'))).toEqual(['/marked']);
    expect(site.adapt(Label, await site.content.unmark(marked, Headline))).toBe('type');
  });

  test('a type made at run time is an interface by its id', async () => {
    const { site } = await start({ components: [labels(['Recipe'], 'recipe')] });
    await site.types.save({ id: 'Recipe' });
    expect(site.adapt(Label, await site.content.create({ container: '/', type: 'Recipe' }))).toBe('recipe');
  });
});

describe('hooks', () => {
  test('subscribers hear of each operation, by any way in, for their type only', async () => {
    const heard = [];
    const events = [
      'added',
      'modified',
      'moved',
      'copied',
      'removing',
      'reordered',
      'shared',
      'transitioned',
    ];
    const subscribers = events.map((event) =>
      subscriber({
        name: event,
        event,
        for: 'Document',
        handle: ({ item, changed = '' }) => heard.push(`${event} ${item.id} ${changed}`.trim()),
      }),
    );
    const { admin } = await start({ subscribers });
    await admin.add('/folder', { '@type': 'Folder' });
    await admin.add('/a');
    await admin.patch('/a', { title: 'New', id: 'b', sort: { on: 'id' } });
    await admin.publish('/b');
    await admin.post('/b/@sharing', { inherit: false });
    await admin.post('/folder/@copy', { source: '/b' });
    await admin.delete('/b');

    expect(heard).toEqual([
      'added a',
      'modified a title',
      'reordered a',
      'moved b',
      'transitioned b',
      'shared b',
      'added b',
      'copied b',
      'removing b',
    ]);
  });

  test("a write service is one transaction, and a read service can't write", async () => {
    const twoPages = async ({ site, request }) => {
      await site.content.create({ container: '/', type: 'Document', title: 'One' });
      if (request.method === 'POST' && (await request.json()).fail) throw new PleachError('Conflict', 'No');
    };
    const services = ['GET', 'POST'].map((method) =>
      service({ name: '@two', method, permission: 'View', handle: twoPages }),
    );
    const { admin, scope } = await start({ services }, { logLevel: 'silent' });

    expect([(await admin.post('/@two', { fail: true })).status, (await admin.get('/@two')).status]).toEqual([
      409, 500,
    ]);
    expect((await admin.read('/')).items).toEqual([]);
    expect((await admin.post('/@two')).status).toBe(204);
    expect(pathsOf(await admin.read('/'))).toEqual(['/one']);
    await expect(readOnlySite(await scope()).content.delete('/one')).rejects.toThrow('may not write');
  });

  test('expanders, serializers and block transforms shape the reply', async () => {
    const { admin } = await start({
      expanders: [
        expander({
          name: 'length',
          for: 'Document',
          permission: 'View',
          expand: ({ context }) => context.title.length,
        }),
      ],
      serializers: [
        serializer({
          name: 'loud',
          for: 'Document',
          serialize: ({ context }) => ({ loud: context.title.toUpperCase() }),
        }),
      ],
      blockTransforms: [
        {
          name: 'quote',
          blockType: 'quote',
          store: (block) => ({ ...block, searchableText: block.words }),
          serialize: (block, { context }) => ({ ...block, on: context.path }),
        },
      ],
    });
    await admin.add('/page', {
      blocks: { grid: { '@type': 'gridBlock', blocks: { a: { '@type': 'quote', words: 'hazel' } } } },
    });

    const page = await admin.read('/page?expand=length');
    expect([page['@components'].length, await admin.read('/page/@length'), page.loud]).toEqual([
      4,
      4,
      'PAGE',
    ]);
    expect(page.blocks.grid.blocks.a.on).toBe('/page');
    expect(pathsOf(await admin.read('/@search?SearchableText=hazel'))).toEqual(['/page']);
    expect(await admin.read('/')).not.toHaveProperty('loud');
  });

  test('a default factory and a vocabulary see where the item is added', async () => {
    const Seat = defineType({
      id: 'Seat',
      fields: {
        row: field.textLine({ defaultFactory: ({ container }) => container.path }),
        side: field.choice({ vocabulary: 'test.Sides' }),
      },
    });
    const vocabularies = [{ name: 'test.Sides', terms: ({ context }) => [`${context.id}-left`] }];
    const { site, page } = await start({ types: [Seat], vocabularies });
    const seat = (side) => site.content.create({ container: '/hall', type: Seat, side });
    await page('Hall');

    expect((await seat('hall-left')).values).toEqual({ row: '/hall', side: 'hall-left' });
    await expect(seat('yard-left')).rejects.toThrow('not one of the choices');
  });
});

test('a source gives one field its terms, with the rights of the caller', async () => {
  const pages = source({
    terms: async ({ site }) =>
      (await site.content.search({ portal_type: 'Document' })).items.map(({ id }) => id),
  });
  const { site, page } = await start({
    types: [{ id: 'Pointer', fields: { at: field.choice({ source: pages }) } }],
  });
  const point = (at) => site.content.create({ container: '/', type: 'Pointer', at });
  await page('Here');
  expect((await point('here')).values.at).toBe('here');
  await expect(point('there')).rejects.toThrow('not one of the choices');
});

describe('jobs', () => {
  test('run after the commit, and not after a rollback', async () => {
    const note = job({ name: 'note', run: vi.fn() });
    const { site, instance } = await start({ jobs: [note] });
    const worker = startWorker(instance);
    onTestFinished(worker.stop);

    const failing = site.transaction(async (inner) => {
      await inner.jobs.enqueue(note, 'lost');
      throw new Error('No');
    });
    await expect(failing).rejects.toThrow('No');
    await site.jobs.enqueue(note, 'kept');
    await vi.waitFor(() => expect(note.run).toHaveBeenCalled(), { timeout: 10_000 });
    await worker.stop();
    expect(note.run.mock.calls.map(([payload]) => payload)).toEqual(['kept']);
  });

  test('are tried again after a pause, then given up with their error', async () => {
    const flaky = job({ name: 'flaky', attempts: 2, run: vi.fn(() => Promise.reject(new Error('Down'))) });
    const { site, instance, advanceClock } = await start({ jobs: [flaky] }, { logLevel: 'silent' });
    await site.jobs.enqueue(flaky, null);

    const attemptsAfter = async (milliseconds) => {
      advanceClock(milliseconds);
      await runDueJobs(instance);
      return flaky.run.mock.calls.length;
    };
    expect([
      await attemptsAfter(0),
      await attemptsAfter(0),
      await attemptsAfter(11_000),
      await attemptsAfter(1e9),
    ]).toEqual([1, 1, 2, 2]);
    expect(await instance.database.reader.execute('select error, run_at from jobs')).toEqual([
      { error: 'Down', run_at: null },
    ]);
  });

  test('run once when two processes look at the same time', async () => {
    const note = job({ name: 'note', run: vi.fn() });
    const one = await start({ jobs: [note] });
    const other = await start({ jobs: [note] }, { storage: one.storage });
    for (const number of [1, 2, 3]) await one.site.jobs.enqueue(note, number);

    await Promise.all([runDueJobs(one.instance), runDueJobs(other.instance)]);
    expect(note.run.mock.calls.map(([payload]) => payload).sort()).toEqual([1, 2, 3]);
  });
});
