import { expect, test } from 'vitest';
import { field } from '../../src/index.ts';
import { difference, withDifference } from '../../src/setup/difference.ts';

const open = () => undefined;
const room = field.textLine({ title: 'Room', validate: open });
const first = { id: 'Talk', fields: { room, level: field.int() }, invariants: [open] };
const stored = (base, edited) => JSON.parse(JSON.stringify(difference(base, edited)));

test("a site's edit of a type lets later fields and checks of the code through", () => {
  const edit = stored(first, { ...first, fields: { own: field.text(), room: { ...room, title: 'Hall' } } });
  const stricter = () => 'Closed.';
  const fields = {
    ...first.fields,
    room: { ...room, validate: stricter, maxLength: 9 },
    slides: field.file(),
  };

  const now = withDifference({ ...first, fields }, edit);
  expect(Object.keys(now.fields)).toEqual(['own', 'room', 'slides']);
  expect(now.fields.room).toMatchObject({ title: 'Hall', maxLength: 9, validate: stricter });
});

test('fields from the code show on a type that had none when the site added its own', () => {
  const edit = stored({ id: 'Talk' }, { id: 'Talk', fields: { own: field.text() } });
  expect(Object.keys(withDifference(first, edit).fields)).toEqual(['room', 'level', 'own']);
});

test("an edit that came as plain data keeps the code's functions", () => {
  const edit = stored(first, { id: 'Talk', fields: { room: { kind: 'TextLine', title: 'Hall' } } });
  expect(withDifference(first, edit)).toMatchObject({
    fields: { room: { validate: open } },
    invariants: [open],
  });
});

test('another function is a difference, so that saving it can be refused', () => {
  expect(difference(first, { ...first })).toBeUndefined();
  expect(difference(first, { ...first, invariants: [() => 'No.'] })).toBeDefined();
});
