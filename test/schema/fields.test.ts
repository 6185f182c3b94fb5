import { defineAddon, defineType, field } from 'pleach';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { startSite } from '../harness.ts';
import { EVERY_FIELD, mapValues, upload } from './every-field.ts';

const bounded = (build, min, max) => build({ min, max });
const hours = bounded(field.time, '09:00', '17:00');
const instants = bounded(field.datetime, '2030-01-01T00:00:00Z', '2030-01-02T00:00:00Z');
const notRed = (text) => (text === 'red' ? 'Not red.' : undefined);

/** The field, a value that it refuses, the code, and the nearest value that it takes. */
const CONSTRAINTS = [
  [field.textLine({ required: true }), '  ', 'RequiredMissing', 'a'],
  [field.richText({ required: true }), { data: '' }, 'RequiredMissing', 'a'],
  [field.list(field.int(), { required: true }), [], 'RequiredMissing', [0]],
  [field.bool({ required: true }), null, 'RequiredMissing', false],
  [field.textLine(), 5, 'WrongType', '5'],
  [field.textLine(), 'a\nb', 'NotOneLine', 'a b'],
  [field.text(), 'a\0b', 'InvalidValue', 'ab'],
  [field.text({ minLength: 2 }), '🌳', 'TooShort', '🌳🌳'],
  [field.sourceText({ maxLength: 2 }), 'abc', 'TooLong', '🌳🌳'],
  [field.password(), 'a\nb', 'NotOneLine', 'ab'],
  [field.bytesLine(), 'a\nb', 'NotOneLine', 'ab'],
  [field.ascii(), 'é', 'NotASCII', 'e'],
  [field.asciiLine(), 'é', 'NotASCII', 'e'],
  [field.uri(), 'example.org', 'InvalidURI', 'https://example.org'],
  [field.uri(), 'javascript:x()', 'UnsafeURL', 'mailto:a@example.org'],
  [field.link(), 'javascript:x()', 'UnsafeURL', '#top'],
  [field.id(), 'a b', 'InvalidId', 'urn:a'],
  [field.dottedName(), 'a..b', 'InvalidDottedName', 'a.b'],
  [field.dottedName({ minDots: 1 }), 'a', 'WrongDots', 'a.b'],
  [field.dottedName({ maxDots: 1 }), 'a.b.c', 'WrongDots', 'a.b'],
  [field.email(), 'a@', 'InvalidEmail', 'a@example.org'],
  [field.bool(), 1, 'WrongType', true],
  [field.int(), 1.5, 'InvalidValue', 1],
  [bounded(field.int, 1, 3), 0, 'TooSmall', 1],
  [bounded(field.int, 1, 3), 4, 'TooBig', 3],
  [field.float(), '1,5', 'InvalidValue', '1.5'],
  [bounded(field.float, 0, 0.5), 0.51, 'TooBig', 0.5],
  [field.decimal(), '1.2.3', 'InvalidValue', 1.2],
  [bounded(field.decimal, '-0.1', 1), '1.00000000000000000001', 'TooBig', '1.00'],
  [bounded(field.decimal, '-0.1', 1), '-0.10000000000000000001', 'TooSmall', '-.1'],
  [field.date(), '2030-02-30', 'InvalidValue', '2030-02-28'],
  [bounded(field.date, '2030-01-01', '2030-12-31'), '2029-12-31', 'TooSmall', '2030-01-01'],
  [instants, '2030-01-01T00:30:00+01:00', 'TooSmall', '2030-01-01T01:00:00+01:00'],
  [field.time(), '14:30.5', 'InvalidValue', '14:30:00.5'],
  [hours, '17:00:01', 'TooBig', '17:00'],
  [bounded(field.timedelta, 60, 120), 59, 'TooSmall', 60],
  [field.choice({ choices: ['a'] }), 'b', 'NotInVocabulary', { token: 'a' }],
  [field.choice({ choices: ['a'] }), ['a'], 'WrongType', 'a'],
  [field.choice({ choices: ['a'] }), { title: 'a' }, 'WrongType', 'a'],
  [field.choice({ vocabulary: 'plone.app.vocabularies.Month' }), '12', 'NotInVocabulary', '0'],
  [field.list(field.int()), 1, 'WrongType', [1]],
  [field.list(field.int({ max: 1 })), [1, 2], 'TooBig', [1, 1]],
  [field.list(field.int(), { unique: true }), [1, '1'], 'NotUnique', [1, 2]],
  [field.tuple(field.int(), { minLength: 2 }), [1], 'TooShort', [1, 2]],
  [field.set(field.int()), [1, 1], 'NotUnique', [1]],
  [field.frozenSet(field.int(), { maxLength: 1 }), [1, 2], 'TooLong', [1]],
  [field.dict(field.int(), { keyType: field.int() }), { a: 1 }, 'InvalidValue', { 1: 1 }],
  [
    field.dict(field.int(), { keyType: field.choice({ choices: ['a'] }) }),
    { b: 1 },
    'NotInVocabulary',
    { a: 1 },
  ],
  [field.dict(field.int({ min: 1 })), { a: 0 }, 'TooSmall', { a: 1 }],
  [field.dict(field.int(), { maxLength: 1 }), { a: 1, b: 1 }, 'TooLong', { a: 1 }],
  [field.object({ a: field.int({ required: true }) }), {}, 'RequiredMissing', { a: 0 }],
  [field.blocks(), [], 'WrongType', {}],
  [field.richText({ maxLength: 8 }), '<p>ab</p>', 'TooLong', '<p>a</p>'],
  [
    field.richText({ accept: ['text/html'] }),
    { data: 'a', 'content-type': 'text/plain' },
    'WrongMediaType',
    'a',
  ],
  [field.file({ accept: ['.pdf'] }), upload, 'WrongMediaType', { ...upload, filename: 'a.PDF' }],
  [field.file(), { filename: 'a' }, 'InvalidValue', upload],
  [field.relation(), '/nowhere', 'TargetNotFound', '/target'],
  [field.relationList({ targetTypes: ['Document'] }), ['/'], 'WrongTargetType', ['/target']],
  [field.textLine({ validate: notRed }), 'red', 'ConstraintNotSatisfied', 'blue'],
  [field.int({ readonly: true }), 1, 'ReadOnly', undefined],
];

const column = (index) => Object.fromEntries(CONSTRAINTS.map((row, number) => [`f${number}`, row[index]]));

const addon = defineAddon({
  name: 'fields',
  types: [
    defineType({
      id: 'Every',
      behaviors: ['plone.basic'],
      fields: mapValues(EVERY_FIELD, (each) => each.field),
    }),
    defineType({ id: 'Strict', fields: column(0) }),
  ],
});

describe('fields through the REST API', () => {
  let site: Awaited<ReturnType<typeof startSite>>;
  beforeAll(async () => {
    site = await startSite({ addons: [addon], keep: true });
    await site.admin.add('/target');
  });
  afterAll(() => site.close());

  const addEvery = (path) =>
    site.admin.add(path, { '@type': 'Every', ...mapValues(EVERY_FIELD, ({ sent }) => sent) });

  it('stores and gives back a value of every kind', async () => {
    const item = await addEvery('/every');

    for (const [name, { sent, read = sent }] of Object.entries(EVERY_FIELD))
      expect(item[name], name).toEqual(read);
  });

  it.each([
    ['full', addEvery],
    ['empty', (path) => site.admin.add(path, { '@type': 'Every' })],
  ])('D2: GET then PATCH of an item that is %s changes nothing', async (id, add) => {
    await add(`/${id}`);
    const before = await site.admin.read(`/${id}`);
    site.advanceClock(5000);

    expect((await site.admin.patch(`/${id}`, before)).status).toBe(204);
    expect(await site.admin.read(`/${id}`)).toEqual(before);
  });

  it('clears every kind with null', async () => {
    await addEvery('/cleared');
    await site.admin.patch(
      '/cleared',
      mapValues(EVERY_FIELD, () => null),
    );

    expect(await site.admin.read('/cleared')).toMatchObject(
      mapValues(EVERY_FIELD, ({ field }) => field.missingValue ?? null),
    );
  });

  it('reports every broken constraint at once, each with its field and code', async () => {
    const { status, body } = await site.admin.post('/', { '@type': 'Strict', ...column(1) });

    expect(status).toBe(400);
    expect(body.errors).toHaveLength(CONSTRAINTS.length);
    expect(Object.fromEntries(body.errors.map(({ field, code }) => [field, code]))).toEqual(column(2));
  });

  it('takes the values at the limits, and a refused edit changes none of them', async () => {
    const item = await site.admin.add('/strict', { '@type': 'Strict', ...column(3) });
    const { body } = await site.admin.patch('/strict', column(1));

    expect(Object.fromEntries(body.errors.map(({ field, code }) => [field, code]))).toEqual(column(2));
    expect(await site.admin.read('/strict')).toMatchObject(
      mapValues(column(0), (_field, name) => item[name]),
    );
  });

  it('says where in a list or an object the fault lies', async () => {
    const { body } = await site.admin.post('/', {
      '@type': 'Every',
      title: 'a',
      list: [1, 'x'],
      object: { number: [] },
    });

    expect(body.errors.map(({ message }) => message)).toEqual([
      "Entry 2: 'x' is not a whole number.",
      'number: Expected a whole number, but got a list.',
    ]);
  });
});
