import { expect, test } from 'vitest';
import { defineAddon, field } from '../../src/index.ts';
import { startSite } from '../harness.ts';

const PANEL = '/@controlpanels/dexterity-types';
const TYPE = '/@types/Document';
const EMAIL = { factory: 'Email', title: 'Author email' };

test('a type is added, given a behavior and deleted, with no restart', async () => {
  const { admin } = await startSite();
  const made = await admin.post(PANEL, { title: 'Press Release' });
  expect(made.status).toBe(201);
  const url = made.headers.location;
  expect((await admin.patch(url, { ...made.body.data, 'plone.richtext': true })).status).toBe(204);
  await admin.add('/one', { '@type': 'press_release', text: '<p>Hello</p>' });
  expect((await admin.read(PANEL)).items).toContainEqual(
    expect.objectContaining({ id: 'press_release', count: 1 }),
  );

  await admin.patch(url, { 'plone.richtext': false });
  expect(await admin.read('/one')).not.toHaveProperty('text');
  await admin.patch(url, { 'plone.richtext': true });
  expect((await admin.read('/one')).text.data).toBe('<p>Hello</p>');

  expect((await admin.post(PANEL, { title: 'Press Release' })).status).toBe(400);
  expect((await admin.post(PANEL, {})).status).toBe(400);
  expect((await admin.patch(url, { 'no.such': true })).status).toBe(400);
  expect((await admin.delete(url)).status).toBe(409);
  await admin.delete('/one');
  expect((await admin.delete(url)).status).toBe(204);
  expect((await admin.get(url)).status).toBe(404);
});

test('fields and fieldsets are edited, and stored values outlive their field', async () => {
  const { admin } = await startSite();
  const fieldset = await admin.post(TYPE, { factory: 'fieldset', title: 'Contact Info' });
  expect(fieldset.body).toMatchObject({ id: 'contact_info', fields: [] });
  expect((await admin.post(TYPE, EMAIL)).body).toMatchObject({ ...EMAIL, widget: 'email' });
  await admin.patch(`${TYPE}/contact_info`, { fields: ['author_email'] });
  await admin.patch(TYPE, { properties: { author_email: { maxLength: 20 } } });
  expect((await admin.read(`${TYPE}/contact_info`)).fields).toEqual(['author_email']);

  await admin.add('/page', { author_email: 'a@example.org' });
  expect((await admin.patch('/page', { author_email: 'far.too.long@example.org' })).status).toBe(400);
  expect((await admin.delete(`${TYPE}/contact_info`)).status).toBe(204);
  expect((await admin.read(`${TYPE}/default`)).fields).toContain('author_email');
  await admin.delete(`${TYPE}/author_email`);
  await admin.patch('/page', { title: 'Edited' });
  expect(await admin.read('/page')).not.toHaveProperty('author_email');
  await admin.post(TYPE, EMAIL);
  expect((await admin.read('/page')).author_email).toBe('a@example.org');
});

test('PUT states the schema, but fields and functions from code stay', async () => {
  const room = field.textLine({ validate: (text) => (text === 'attic' ? 'Closed.' : undefined) });
  const talks = defineAddon({
    name: 'talks',
    types: [{ id: 'Talk', behaviors: ['plone.basic'], fields: { room } }],
  });
  const { admin } = await startSite({ addons: [talks] });
  const put = async (body) => expect((await admin.send('PUT', '/@types/Talk', body)).status).toBe(204);
  const schema = await admin.read('/@types/Talk');
  await put(schema);
  expect(await admin.read('/@types/Talk')).toEqual(schema);

  const fields = ['title', 'level', 'description', 'room'];
  const level = { factory: 'label_choice_field', title: 'Level', values: ['easy', 'hard'] };
  await put({
    properties: { ...schema.properties, level },
    fieldsets: [{ id: 'default', fields }],
    required: ['level'],
  });
  expect((await admin.read('/@types/Talk/default')).fields).toEqual(fields);
  expect((await admin.post('/', { '@type': 'Talk', title: 'T' })).status).toBe(400);

  await put({ properties: {}, fieldsets: [] });
  expect(Object.keys((await admin.read('/@types/Talk')).properties).sort()).toEqual([
    'description',
    'room',
    'title',
  ]);
  expect((await admin.post('/', { '@type': 'Talk', title: 'T', room: 'attic' })).text).toContain('Closed.');
  expect((await admin.delete('/@types/Talk/room')).status).toBe(400);
});

test('a wrong edit changes nothing', async () => {
  const { admin } = await startSite();
  const before = await admin.read(TYPE);
  for (const [method, path, body, status] of [
    ['POST', TYPE, { factory: 'Hologram', title: 'X' }, 400],
    ['POST', TYPE, { factory: 'Text', title: 'Title' }, 400],
    ['POST', TYPE, { factory: 'Text', title: 'Review state' }, 400],
    ['POST', TYPE, { factory: 'Text', title: 'X', minLength: 5, maxLength: 2 }, 400],
    ['POST', TYPE, { factory: 'Integer', title: 'X', default: 'many' }, 400],
    ['POST', '/@types/Nothing', EMAIL, 404],
    ['PATCH', `${TYPE}/title`, { title: 'Name' }, 400],
    ['PATCH', `${TYPE}/default`, { fields: ['nothing'] }, 400],
    ['PUT', TYPE, {}, 400],
    ['DELETE', `${TYPE}/title`, undefined, 400],
    ['DELETE', `${TYPE}/nothing`, undefined, 404],
  ]) {
    expect((await admin.send(method, path, body)).status, `${method} ${JSON.stringify(body)}`).toBe(status);
  }
  expect(await admin.read(TYPE)).toEqual(before);
});
