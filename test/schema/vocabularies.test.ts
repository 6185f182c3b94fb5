import { defineAddon, defineType, field } from 'pleach';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { treeVocabulary } from '../../src/schema/vocabulary.ts';
import { defineSource } from '../../src/site/vocabularies.ts';
import { SITE_URL, startSite } from '../harness.ts';

const STOCK = '/@vocabularies/plone.app.vocabularies';

const places = treeVocabulary([
  { value: 'europe', title: 'Europe', children: [{ value: 'at', title: 'Österreich' }] },
  { value: 'asia', title: 'Asia' },
]);
const rooms = [1, 2].map((value) => ({ value, token: `token${value}`, title: `Room ${value}` }));

const addon = defineAddon({
  name: 'talks',
  vocabularies: [
    { name: 'talks.Places', terms: () => places },
    { name: 'talks.Here', terms: ({ context }) => [context.path] },
  ],
  types: [
    defineType({
      id: 'Talk',
      fields: {
        place: field.choice({ vocabulary: 'talks.Places' }),
        room: field.choice({ source: defineSource({ terms: () => rooms }) }),
        spares: field.set(field.choice({ source: defineSource({ queryOnly: true, terms: () => rooms }) })),
        host: field.choice({ vocabulary: 'plone.app.vocabularies.Users' }),
        secret: field.choice({ choices: ['a'], readPermission: 'Manage portal' }),
        note: field.text(),
      },
    }),
  ],
});

let site: Awaited<ReturnType<typeof startSite>>;
beforeAll(async () => {
  const users = { member: ['Member'], editor: ['Editor'], author: ['Contributor'] };
  site = await startSite({ addons: [addon], users, keep: true });
  await site.admin.add('/open', { title: 'Open orchard', subjects: ['Äpfel?'] }, { publish: true });
  await site.admin.add('/closed', { title: 'Closed orchard', subjects: ['Pears'] });
  await site.admin.add('/talk', { '@type': 'Talk' }, { publish: true });
});
afterAll(() => site.close());

const tokens = async (path, client = site.admin) => (await client.read(path)).items.map(({ token }) => token);
const status = async (client, path) => (await client.get(path)).status;

describe('@vocabularies', () => {
  it('lists the vocabularies, each of which answers', async () => {
    const all = await site.admin.read('/@vocabularies');

    expect(all).toContainEqual({ '@id': `${SITE_URL}/@vocabularies/talks.Here`, title: 'talks.Here' });
    for (const each of all)
      expect((await site.admin.read(each['@id'])).items_total, each.title).toBeGreaterThan(0);
  });

  it.each([
    ['ReallyUserFriendlyTypes', 'Document', 'Page'],
    ['PortalTypes', 'Plone Site', 'Plone Site'],
    ['Workflows', 'simple_publication_workflow', 'Simple Publication Workflow'],
    ['WorkflowStates', 'private', 'Private [private]'],
    ['WorkflowTransitions', 'publish', 'Publish [publish]'],
    ['Roles', 'Anonymous', 'Anonymous'],
    ['Permissions', 'View', 'View'],
    ['Users', 'member', 'member'],
    ['Groups', 'Reviewers', 'Reviewers'],
    ['Principals', 'group__Reviewers', 'Reviewers'],
    ['Keywords', 'w4RwZmVsPw==', 'Äpfel?'],
    ['SupportedContentLanguages', 'en', 'English'],
    ['AvailableContentLanguages', 'de', 'Deutsch'],
    ['Timezones', 'Asia/Kolkata', 'Asia/Kolkata'],
    ['Month', '0', 'January'],
    ['WeekdaysShort', '0', 'Mo'],
    ['ImagesScales', 'icon', 'icon 32x32'],
    ['MetadataFields', 'CreationDate', 'Created on'],
    ['Actions', 'user', 'user'],
  ])('has in %s the token %s', async (name, token, title) => {
    const { items } = await site.admin.read(`${STOCK}.${name}?token=${encodeURIComponent(token)}`);

    expect(items).toEqual([{ token, title }]);
  });

  it('filters, sorts and batches', async () => {
    expect(await tokens(`${STOCK}.Month?title=JU`)).toEqual(['5', '6']);
    expect(await tokens(`${STOCK}.Month?tokens=3&tokens=1&tokens=99`)).toEqual(['1', '3']);
    expect(await tokens(`${STOCK}.PortalTypes?token=document`)).toEqual(['Document']);
    expect(await tokens(`${STOCK}.Month?sort_on=title&b_size=2&b_start=1`)).toEqual(['7', '11']);
    expect(await site.admin.read(`${STOCK}.Month?b_size=5`)).toMatchObject({
      items_total: 12,
      batching: { next: `${SITE_URL}${STOCK}.Month?b_start=5&b_size=5` },
    });
    expect((await tokens(`${STOCK}.Timezones?b_size=-1`)).length).toBeGreaterThan(300);
    expect(await status(site.admin, `${STOCK}.Month?title=a&token=1`)).toBe(400);
    expect(await status(site.admin, `${STOCK}.Nothing`)).toBe(404);
  });

  it.each(['Catalog', 'Users', 'Keywords', 'Timezones'])('S1: takes any text in %s', async (name) => {
    for (const query of ['title=%00(and"', 'title=not', 'title=*', 'token=%00', 'token=/closed']) {
      expect(await status(site.admin, `${STOCK}.${name}?${query}`), query).toBe(200);
    }
  });

  it('S2: lists a tree from the top down, and finds its terms without their accents', async () => {
    expect(await tokens('/@vocabularies/talks.Places')).toEqual(['europe', 'at', 'asia']);
    expect((await site.admin.read('/@vocabularies/talks.Places?title=oster')).items).toEqual([
      { title: 'Österreich', token: 'at', parent: 'europe' },
    ]);
    expect(places.pathTo('at').map(({ value }) => value)).toEqual(['europe', 'at']);
  });

  it('gives terms by context', async () => {
    expect(await tokens('/open/@vocabularies/talks.Here')).toEqual(['/open']);
  });

  it('X13: shows users, groups and keywords only with a permission', async () => {
    for (const name of ['Users', 'Groups', 'Principals', 'Keywords']) {
      expect(await status(site.visitor, `${STOCK}.${name}`), name).toBe(401);
    }
    expect(await status(site.visitor, '/@vocabularies/plone.app.users.group_ids')).toBe(401);
    expect(await status(site.as('member'), `${STOCK}.Keywords`)).toBe(403);
    expect(await status(site.as('editor'), '/talk/@sources/host')).toBe(403);
    expect(await tokens(`${STOCK}.Users?title=edit`, site.as('member'))).toEqual(['editor']);
  });

  it('T6: offers only the items that the actor may view', async () => {
    const { UID } = await site.admin.read('/closed');

    expect((await site.admin.read(`${STOCK}.Catalog?title=orch`)).items_total).toBe(2);
    expect(await site.visitor.read(`${STOCK}.Catalog?title=orch`)).toMatchObject({
      items: [{ title: 'Open orchard' }],
      items_total: 1,
    });
    expect(await tokens(`${STOCK}.Catalog?token=${UID}`)).toEqual([UID]);
    expect(await tokens(`${STOCK}.Catalog?token=${UID}`, site.visitor)).toEqual([]);
  });
});

describe('sources', () => {
  it('lists a source and searches a query source', async () => {
    const items = rooms.map(({ title, token }) => ({ title, token }));

    expect(await site.as('editor').read('/talk/@sources/room')).toEqual({
      '@id': `${SITE_URL}/talk/@sources/room`,
      items,
      items_total: 2,
    });
    expect(await site.admin.read('/talk/@querysources/spares?query=2')).toEqual({
      '@id': `${SITE_URL}/talk/@querysources/spares?query=2`,
      items: [items[1]],
      items_total: 1,
    });
  });

  it('is linked from the schema, for an item that is being added too', async () => {
    const editing = (await site.admin.read('/talk/@types/Talk')).properties;
    const adding = (await site.as('author').read('/@types/Talk')).properties;

    expect(editing.room.vocabulary['@id']).toBe(`${SITE_URL}/talk/@sources/room`);
    expect(editing.spares.items.querysource['@id']).toBe(`${SITE_URL}/talk/@querysources/spares`);
    expect(await tokens(adding.room.vocabulary['@id'], site.as('author'))).toEqual(['token1', 'token2']);
  });

  it('binds the field', async () => {
    const talk = await site.admin.add('/second', {
      '@type': 'Talk',
      room: 'token2',
      place: 'at',
      host: 'editor',
    });
    const { body } = await site.admin.patch('/second', {
      room: 'token3',
      spares: ['token3'],
      host: 'Reviewers',
    });

    expect(talk).toMatchObject({
      room: { title: 'Room 2' },
      place: { title: 'Österreich' },
      host: { token: 'editor' },
    });
    expect(body.errors.map(({ code }) => code)).toEqual(Array(3).fill('NotInVocabulary'));
  });

  it.each([
    ['admin', '/talk/@sources', 400],
    ['admin', '/talk/@sources/spares', 400],
    ['admin', '/talk/@querysources/spares', 400],
    ['admin', '/talk/@sources/nothing', 404],
    ['admin', '/talk/@sources/note', 404],
    ['admin', '/talk/@querysources/place?query=a', 404],
    ['editor', '/talk/@sources/secret', 404],
    ['member', '/talk/@sources/room', 401],
    ['member', '/@sources/Talk/room', 401],
  ])('answers %s at %s with %i', async (user, path, expected) => {
    expect(await status(site.as(user), path)).toBe(expected);
  });
});
