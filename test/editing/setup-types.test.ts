import { expect, test } from 'vitest';
import { startSite } from '../harness.ts';
import { wordsOf } from '../web/html.ts';
import { fill, formOn, press, said, submit } from './forms.ts';

async function siteWithTalks() {
  const site = await startSite({ users: { deputy: ['Site Administrator'], editor: ['Editor'] } });
  await fill(site.admin, '/@@add-type', { title: 'Talk' });
  const addField = (kind, entries) =>
    fill(site.admin, `/@@type-field/talk?kind=${encodeURIComponent(kind)}`, entries);
  return { ...site, addField, schema: () => site.admin.read('/@types/talk') };
}

test('a type that is made in the browser can be added, edited and viewed at once', async () => {
  const { admin, addField, schema } = await siteWithTalks();
  await addField('Choice', { title: 'Level', choices: 'easy|For <all>\r\n\r\nhard', required: 'on' });
  await addField('Integer', { title: 'Minutes', minimum: '5', default: '30' });
  expect((await schema()).properties.minutes).toMatchObject({ minimum: 5, default: 30 });

  expect((await fill(admin, '/++add++talk', { title: 'Hedges' })).status).toBe(400);
  await fill(admin, '/++add++talk', { title: 'Hedges', level: 'easy' });
  await fill(admin, '/hedges/edit', { minutes: '45' });
  expect(wordsOf(await admin.page('/hedges'))).toMatch(/Level For <all>.*Minutes 45/);
  expect(wordsOf(await admin.page('/@@dexterity-types'))).toMatch(/Talk Simple Publication Workflow 1/i);

  expect(said(await press(admin, '/@@dexterity-types/talk'))).toContain('still has 1');
  await press(admin, '/@@type-fields/talk', { do: 'delete', field: 'minutes' });
  expect(await admin.read('/hedges')).not.toHaveProperty('minutes');
  await addField('Integer', { title: 'Minutes' });
  expect((await admin.read('/hedges')).minutes).toBe(45);
});

test('a field of every kind can be added, and saving it untouched changes nothing', async () => {
  const { admin, addField, schema } = await siteWithTalks();
  const kinds = [...(await admin.page('/@@type-add-field/talk')).text.matchAll(/\?kind=([^"]+)/g)];
  expect(kinds).toHaveLength(18);
  for (const [index, [, kind]] of kinds.entries()) {
    expect(
      (await addField(decodeURIComponent(kind), { title: `f${index}`, choices: 'a\nb' })).status,
      kind,
    ).toBe(303);
  }
  const before = await schema();
  for (const index of kinds.keys())
    expect((await fill(admin, `/@@type-field/talk/f${index}`)).status).toBe(303);
  expect(await schema()).toEqual(before);
  expect((await fill(admin, '/++add++talk', { title: 'All' })).status).toBe(303);
});

test.each([
  ['Integer', { title: 'Title' }, 'already'],
  ['Integer', { title: 'Parent' }, 'of its own'],
  ['Integer', { title: 'Seats', minimum: '9', maximum: '2' }, 'minimum above'],
  ['Text', { title: 'Note', maxLength: '2', default: 'long' }, 'Default value:'],
  ['Choice', { title: 'Room', choices: 'a\na' }, 'wording of its own'],
  ['Choice', { title: 'Room' }, 'Either write choices'],
])('a new %s field with %o is refused, and the input kept', async (kind, entries, reason) => {
  const { addField } = await siteWithTalks();
  const refused = await addField(kind, entries);
  expect(wordsOf(refused)).toContain(reason);
  expect(Object.fromEntries(formOn(refused, 'form').data)).toMatchObject(entries);
});

test('fields are ordered and grouped, and settings and behaviors take effect', async () => {
  const { admin, addField, schema } = await siteWithTalks();
  const fieldsIn = async (id) => (await schema()).fieldsets.find((each) => each.id === id).fields;
  await fill(admin, '/@@type-fieldset/talk', { title: 'Venue' });
  for (const title of ['Room', 'Floor']) await addField('Text', { title, fieldset: 'venue' });
  for (const title of ['One', 'Two']) await addField('Text', { title });
  await press(admin, '/@@type-fields/talk', { do: 'up', field: 'floor' });
  await press(admin, '/@@type-fields/talk', { do: 'down', field: 'one' });
  expect(await fieldsIn('venue')).toEqual(['floor', 'room']);
  expect(await fieldsIn('default')).toEqual(['title', 'description', 'two', 'one']);

  await fill(admin, '/@@type-behaviors/talk', { 'plone.leadimage': 'on' });
  expect((await schema()).properties).toHaveProperty('image');
  await admin.add('/talk', { '@type': 'talk' });
  await fill(admin, '/@@type-settings/talk', { anywhere: '', holds: 'some', allowed: 'talk' });
  const addIn = async (path) => (await admin.post(path, { '@type': 'talk', title: 'More' })).status;
  expect([await addIn('/'), await addIn('/talk')]).toEqual([403, 201]);
  expect((await fill(admin, '/@@type-settings/talk', { holds: 'nothing' })).status).toBe(400);
});

test('the XML is refused by line with its text kept, and saved when it is right', async () => {
  const { admin, addField, schema } = await siteWithTalks();
  await addField('Integer', { title: 'Seats', maximum: '9' });
  const xml = formOn(await admin.page('/@@type-source/talk'), 'form').data.get('model_source');
  const wrong = xml.replace('>9<', '>many<');
  const line = wrong.split('\n').findIndex((each) => each.includes('many')) + 1;
  const refused = await fill(admin, '/@@type-source/talk', { model_source: wrong });
  expect(wordsOf(refused)).toMatch(new RegExp(`XML\\D+${line}:`));
  expect(formOn(refused, 'form').data.get('model_source')).toBe(wrong);

  await submit(admin, refused, { model_source: xml.replace('>9<', '>12<') }, 'form');
  expect((await schema()).properties.seats.maximum).toBe(12);
  const emptied = await fill(admin, '/@@type-source/Link', { model_source: '<model><schema/></model>' });
  expect(wordsOf(emptied)).toContain('comes from code');
});

test('every stock type can be copied, and its XML saved as it is', async () => {
  const { admin } = await startSite({ profile: 'classic' });
  for (const id of ['Document', 'Event', 'File', 'Folder', 'Image', 'Link', 'News Item', 'Collection']) {
    const { properties } = await admin.read(`/@types/${id}`);
    await fill(admin, `/@@add-type/${id}`, { title: 'Twin' });
    expect(Object.keys((await admin.read('/@types/twin')).properties)).toEqual(Object.keys(properties));
    await press(admin, '/@@dexterity-types/twin');
    expect((await fill(admin, `/@@type-source/${id}`)).status).toBe(303);
    const withoutDefaults = (all) => Object.values(all).map(({ default: _, ...rest }) => rest);
    expect(withoutDefaults((await admin.read(`/@types/${id}`)).properties)).toEqual(
      withoutDefaults(properties),
    );
  }
});

test('a change of workflow proposes states that show nothing new, and only a Manager makes it', async () => {
  const { admin, as, visitor } = await siteWithTalks();
  await admin.add('/talk', { '@type': 'talk' });
  const { headers } = await fill(admin, '/@@type-workflow/talk', { workflow: 'plone_workflow' });
  const mapping = await admin.page(headers.location);
  expect(formOn(mapping, 'form').data.get('state_private')).toBe('private');
  expect((await submit(as('deputy'), mapping, { state_private: 'visible' }, 'form')).status).toBe(401);
  expect((await visitor.get('/talk')).status).toBe(401);
  await submit(admin, mapping, { state_private: 'visible' }, 'form');
  expect((await visitor.read('/talk')).review_state).toBe('visible');

  expect((await as('deputy').page('/@@type-fields/talk')).status).toBe(200);
  expect((await as('editor').page('/@@type-fields/talk')).status).toBe(401);
});
