import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { exportProfile } from '../../src/profiles/export-profile.ts';
import { importProfile, openProfile } from '../../src/profiles/import-profile.ts';
import { startSite } from '../harness.ts';

/** A directory with these files, removed when the test ends. */
export async function directoryWith(files = {}) {
  const root = await mkdtemp(join(tmpdir(), 'pleach-profile-'));
  onTestFinished(() => rm(root, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    await mkdir(dirname(join(root, name)), { recursive: true });
    await writeFile(join(root, name), content);
  }
  return root;
}

export async function importPath(site, path, { models, as, ...options } = {}) {
  return importProfile(await site.scope(as), await openProfile(path, models), options);
}

export async function importFiles(site, files, options) {
  return importPath(site, await directoryWith(files), options);
}

export async function exportFiles(site) {
  return Object.fromEntries(await exportProfile(await site.scope()));
}

/** The site's own export changes nothing in it, and gives a fresh site the same export. */
export async function expectStableExport(site, freshOptions) {
  const files = await exportFiles(site);
  const before = (await site.scope()).site;
  expect((await importFiles(site, files)).changed).toBe(false);
  expect((await site.scope()).site.setupVersion).toBe(before.setupVersion);

  const fresh = await startSite(freshOptions);
  await importFiles(fresh, files);
  expect(await exportFiles(fresh)).toEqual(files);
  return fresh;
}

/** All that a report says, a note a line. */
export function notesOf({ skipped, warnings }) {
  return [...skipped, ...warnings].map(({ where, message }) => `${where}: ${message}`).join('\n');
}

export const property = (name, value, attributes = '') =>
  `<property name="${name}" ${attributes}>${
    Array.isArray(value) ? value.map((each) => `<element value="${each}"/>`).join('') : value
  }</property>`;

export const model = (fields, name = '') =>
  `<model xmlns="http://namespaces.plone.org/supermodel/schema" xmlns:security="http://namespaces.plone.org/supermodel/security"><schema name="${name}">${fields}</schema></model>`;

export const escaped = (xml) => xml.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

/** The files of a new type with a title. Each part of its file is on a line of its own, from line 3. */
export function typeFiles(id, ...parts) {
  return {
    'types.xml': `<object name="portal_types"><object name="${id}" meta_type="Dexterity FTI"/></object>`,
    [`types/${id.replaceAll(' ', '_')}.xml`]: [
      `<object name="${id}">`,
      property('behaviors', ['plone.basic']),
      ...parts,
      '</object>',
    ].join('\n'),
  };
}

export const bind = (type, workflow) =>
  `<type type_id="${type}">${workflow ? `<bound-workflow workflow_id="${workflow}"/>` : ''}</type>`;

export function state(id, viewers, exits = [], more = '') {
  const roles = viewers.map((role) => `<permission-role>${role}</permission-role>`).join('');
  const transitions = exits.map((exit) => `<exit-transition transition_id="${exit}"/>`).join('');
  return `<state state_id="${id}" title="${id}">${transitions}<permission-map name="View" acquired="False">${roles}</permission-map>${more}</state>`;
}

export function transition(id, to, inside = '', attributes = 'trigger="USER"') {
  return `<transition transition_id="${id}" new_state="${to}" ${attributes}><action url="" category="workflow">${id}</action>${inside}</transition>`;
}

/** The workflow `flow`, which starts in `draft` and is bound to Document. Its parts start on line 2. */
export function workflowFiles(parts, attributes = '') {
  return {
    'workflows.xml': `<object name="portal_workflow"><object name="flow"/><bindings>${bind('Document', 'flow')}</bindings></object>`,
    'workflows/flow/definition.xml': [
      `<dc-workflow workflow_id="flow" title="Flow" initial_state="draft" ${attributes}><permission>View</permission>`,
      ...parts,
      '</dc-workflow>',
    ].join('\n'),
  };
}
