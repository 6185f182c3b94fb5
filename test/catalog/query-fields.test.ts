import { expect, test } from 'vitest';
import { defineAddon, field } from '../../src/index.ts';
import { pathsOf, startSite } from '../harness.ts';

const talks = defineAddon({
  name: 'talks',
  types: [
    {
      id: 'Talk',
      behaviors: ['plone.dublincore'],
      fields: { level: field.choice({ title: 'Level', choices: ['easy', 'hard'] }) },
    },
  ],
  indexes: [{ name: 'level', kind: 'field' }],
});

const SAMPLES = {
  StringWidget: '1',
  MultipleSelectionWidget: ['a'],
  DateWidget: '2020-01-01',
  DateRangeWidget: ['2020-01-01', '2021-01-01'],
  RelativeDateWidget: '3',
  ReferenceWidget: '/',
  RelativePathWidget: '..',
};

test('every operator and order that @querystring offers can be searched with', async () => {
  const { admin } = await startSite({ addons: [talks] });
  const { indexes, sortable_indexes } = await admin.read('/@querystring');
  expect(Object.keys(sortable_indexes)).toEqual(
    expect.arrayContaining(['effective', 'sortable_title', 'level']),
  );
  for (const [i, { operators, sortable }] of Object.entries(indexes)) {
    for (const [o, { widget }] of Object.entries(operators)) {
      const body = { query: [{ i, o, v: SAMPLES[widget] }], sort_on: sortable ? i : undefined };
      const reply = await admin.post('/@querystring-search', body);
      expect(reply.status, `${i} ${o} ${reply.text}`).toBe(200);
    }
  }
});

test("an add-on's index is offered with its field's title and choices", async () => {
  const { admin } = await startSite({ addons: [talks] });
  await admin.add('/one', { '@type': 'Talk', level: 'easy' });
  await admin.add('/two', { '@type': 'Talk', level: 'hard' });
  const { level } = (await admin.read('/@querystring')).indexes;
  expect(level).toMatchObject({
    title: 'Level',
    values: { easy: { title: 'easy' }, hard: { title: 'hard' } },
  });
  const query = [{ i: 'level', o: level.operations[0], v: ['hard'] }];
  expect(pathsOf((await admin.post('/@querystring-search', { query })).body)).toEqual(['/two']);
});

test('tags are offered to editors, and not to visitors', async () => {
  const { admin, visitor } = await startSite();
  await admin.add('/page', { subjects: ['Café'] });
  expect((await admin.read('/@querystring')).indexes.Subject.values).toEqual({ Café: { title: 'Café' } });
  expect((await visitor.read('/@querystring')).indexes.Subject.values).toEqual({});
});
