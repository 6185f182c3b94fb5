import { defineAddon, defineType, field } from 'pleach';
import { expect, test } from 'vitest';
import { startSite } from '../harness.ts';

const REVIEW = 'Review portal content';

const addon = defineAddon({
  name: 'reports',
  types: [
    defineType({
      id: 'Report',
      behaviors: ['plone.basic'],
      fields: {
        verdict: field.textLine({ readPermission: REVIEW, writePermission: REVIEW, searchable: true }),
        evidence: field.richText({ readPermission: REVIEW }),
        findings: field.richText(),
        grade: field.int({ writePermission: REVIEW }),
        serial: field.int({ readonly: true, default: 7 }),
      },
    }),
  ],
  indexes: [{ name: 'verdict', kind: 'field' }],
  metadata: [{ name: 'verdict' }],
});

async function siteWithReport() {
  const site = await startSite({ addons: [addon], users: { editor: ['Editor', 'Contributor'] } });
  await site.admin.add('/report', { '@type': 'Report', verdict: 'marker', grade: 1 }, { publish: true });
  return { admin: site.admin, editor: site.as('editor') };
}

test('X3: a field with a read permission shows in no reply, search or copy of someone without it', async () => {
  const { admin, editor } = await siteWithReport();
  expect((await admin.read('/report')).verdict).toBe('marker');

  await editor.post('/@copy', { source: '/report' });
  for (const path of ['/report', '/@search?metadata_fields=_all', '/@search?fullobjects=1']) {
    expect(JSON.stringify(await editor.read(path))).not.toContain('marker');
  }
  expect((await editor.read('/@search?SearchableText=marker')).items_total).toBe(0);
  expect((await editor.read('/@search?verdict=marker')).items_total).toBe(0);
  expect((await admin.read('/copy_of_report')).verdict).toBeNull();
});

test('a field with a write permission can be sent back unchanged, but not changed or guessed', async () => {
  const { admin, editor } = await siteWithReport();
  expect((await editor.patch('/report', { title: 'New', grade: 1, serial: 7 })).status).toBe(204);
  expect((await editor.send('PUT', '/report', { title: 'Newer' })).status).toBe(204);

  expect((await editor.patch('/report', { grade: 2 })).status).toBe(401);
  expect((await editor.patch('/report', { verdict: 'marker' })).status).toBe(401);
  expect((await editor.post('/', { '@type': 'Report', title: 'x', grade: 2 })).status).toBe(401);
  expect((await admin.patch('/report', { serial: 8 })).body.errors[0].code).toBe('ReadOnly');
  expect(await admin.read('/report')).toMatchObject({
    title: 'Newer',
    verdict: 'marker',
    grade: 1,
    serial: 7,
  });
});

test('X3: a link in a field with a read permission is a relation only for those who may read it', async () => {
  const { admin, editor } = await siteWithReport();
  const { UID } = await admin.add('/witness');
  const text = { data: '<a href="/witness">Witness</a>', 'content-type': 'text/html' };
  const seenBy = async (client) => [
    (await client.read('/@relations')).stats.isReferencing ?? 0,
    (await client.read('/@relations?relation=isReferencing')).relations.isReferencing.items.length,
    (await client.read(`/@linkintegrity?uids=${UID}`))[0].breaches.length,
  ];

  await admin.patch('/report', { evidence: text });
  expect([await seenBy(admin), await seenBy(editor)]).toEqual([
    [1, 1, 1],
    [0, 0, 0],
  ]);
  await admin.patch('/report', { findings: text });
  expect([await seenBy(admin), await seenBy(editor)]).toEqual([
    [1, 1, 1],
    [1, 1, 1],
  ]);
});
