import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { createItem } from '../../src/content/create.ts';
import { openProfile } from '../../src/profiles/import-profile.ts';
import { allTypes, findType } from '../../src/schema/content-type.ts';
import { permissionPoint, rolePoint } from '../../src/security/permissions.ts';
import { workflowIdOf } from '../../src/workflow/binding.ts';
import { workflowPoint } from '../../src/workflow/definition.ts';
import { HISTORY_GUARD } from '../../src/workflow/status.ts';
import { FIXTURES, startSite } from '../harness.ts';
import { expectStableExport, importFiles, importPath, notesOf, property } from './profiles.ts';

const SOURCES = join(FIXTURES ?? '', 'sources');
const PROFILES = FIXTURES
  ? readdirSync(SOURCES, { recursive: true }).filter((name) => /^[^/]+\/profiles\/[^/]+$/.test(name))
  : [];
const STOCK = ['Products.CMFPlone/profiles/default', 'plone.app.contenttypes/profiles/default'];

const PIXEL = 'R0lGODlhAQABAAAAACH5BAEKAAEALAAAAAABAAEAAAICTAEAOw==';
const VALUES = {
  title: 'Trees',
  remoteUrl: 'https://example.org',
  file: { data: 'text', filename: 'a.txt' },
  image: { data: PIXEL, encoding: 'base64', filename: 'a.gif' },
};

/** Who may do what, without the titles and descriptions. */
function grantsOf(site) {
  const { registry } = site;
  const byKey = (parts, pick) =>
    Object.fromEntries(Object.entries(parts ?? {}).map(([id, part]) => [id, pick(part)]));
  const guardOf = ({ permissions = [], roles = [], groups = [], expression = '' } = {}) => [
    permissions,
    roles,
    groups,
    expression,
  ];
  return {
    roles: registry
      .all(rolePoint)
      .map(({ id }) => id)
      .sort(),
    permissions: Object.fromEntries(
      registry.all(permissionPoint).map(({ name, roles }) => [name, roles.toSorted()]),
    ),
    types: Object.fromEntries(
      allTypes(registry).map((type) => [type.id, [type.addPermission, workflowIdOf(site, type)]]),
    ),
    workflows: Object.fromEntries(
      registry.all(workflowPoint).map((workflow) => [
        workflow.id,
        {
          initial: workflow.initial,
          history: guardOf(workflow.historyGuard ?? HISTORY_GUARD),
          states: byKey(workflow.states, ({ transitions, permissions }) => [
            transitions.toSorted(),
            byKey(permissions, ({ roles, acquire }) => [roles.toSorted(), acquire]),
          ]),
          transitions: byKey(workflow.transitions, ({ to, guard, automatic, hidden }) => [
            to,
            guardOf(guard),
            !automatic,
            !hidden,
          ]),
          worklists: byKey(workflow.worklists, ({ states, guard }) => [states, guardOf(guard)]),
        },
      ]),
    ),
  };
}

describe.skipIf(!FIXTURES)("Plone's own profiles (skipped without PLONE_FIXTURES)", () => {
  test('are there', () => {
    expect(PROFILES).toEqual(expect.arrayContaining(STOCK));
  });

  test.each(PROFILES)('%s imports, accounts for each file, and leaves a site that works', async (name) => {
    const site = await startSite();
    const path = join(SOURCES, name);
    const report = await importPath(site, path);
    const { names } = await openProfile(path);
    const leftOut = report.skipped.map(({ where }) => where).filter((where) => names.includes(where));
    expect([...report.files, ...leftOut].sort()).toEqual(names);
    expect((await importPath(site, path)).changed).toBe(false);
    await expectStableExport(site);

    // Some types may only be added inside others, so the root is opened to all of them.
    const types = allTypes((await site.scope()).site.registry).filter(({ id }) => id !== 'Plone Site');
    const allowed =
      property('filter_content_types', 'True') +
      property(
        'allowed_content_types',
        types.map(({ id }) => id),
      );
    await importFiles(site, { 'types/Plone_Site.xml': `<object>${allowed}</object>` });

    for (const [index, { id }] of types.entries()) {
      const added = await site.admin.post('/', { '@type': id, id: `item-${index}`, ...VALUES });
      if (added.status === 401) {
        // Either the profile gives the permission to no one, or the report says that it is unknown.
        const { registry } = (await site.scope()).site;
        const holders = registry.get(permissionPoint, findType(registry, id).addPermission)?.roles;
        if (holders) expect(holders).not.toContain('Manager');
        else expect(notesOf(report)).toContain(`no one can add '${id}'`);
        await createItem(await site.scope(), {
          container: '/',
          type: id,
          id: `item-${index}`,
          values: VALUES,
        });
      } else {
        expect(added.status, `${id}: ${added.text}`).toBe(201);
      }
      const item = await site.admin.read(`/item-${index}?expand=actions,workflow,types,navigation`);
      expect(item).toMatchObject({ '@type': id, title: 'Trees' });
      expect(item['@components'].actions.object.map((action) => action.id)).toContain('edit');
      expect((await site.admin.page(`/item-${index}/view`)).status).toBe(200);
      expect((await site.admin.get(`/@types/${id}`)).status).toBe(200);
    }
    expect((await site.visitor.page('/')).status).toBe(200);
  });

  test("Pleach's stock workflows and role map grant exactly what Plone's files grant", async () => {
    const site = await startSite({ profile: 'classic' });
    const stock = grantsOf((await site.scope()).site);
    for (const name of STOCK) await importPath(site, join(SOURCES, name));
    expect(grantsOf((await site.scope()).site)).toEqual(stock);
  });

  test("Plone's own types get the fields that Pleach's stock types have", async () => {
    const site = await startSite({ profile: 'classic' });
    const ownFields = async () =>
      allTypes((await site.scope()).site.registry).map(({ id, container, definition }) => [
        id,
        container,
        definition.fields,
      ]);
    const stock = await ownFields();
    await importPath(site, join(SOURCES, STOCK[1]));
    expect(await ownFields()).toEqual(stock);
  });
});
