import { readFile } from 'node:fs/promises';
import { expect, test } from 'vitest';
import { FIXTURES, startSite } from '../harness.ts';
import { expectStableExport, importFiles, notesOf } from '../profiles/profiles.ts';
import { ADDED, action, addRule, condition, noticesOf, PANEL, say } from './rules.ts';

test('exported rules work in a fresh site', async () => {
  const site = await startSite();
  await addRule(site, ADDED, [
    condition('PortalType', { check_types: ['Document', 'News Item'] }),
    action('Logger'),
    say('<Hej> & då'),
  ]);
  const fresh = await expectStableExport(site);
  expect(noticesOf(await fresh.admin.post('/', { '@type': 'Document', title: 'A' }))).toEqual(['<Hej> & då']);
});

test('a rule with an unknown condition is kept, and never runs', async () => {
  const site = await startSite();
  const report = await importFiles(site, {
    'contentrules.xml': `<contentrules>
      <rule name="r" event="zope.lifecycleevent.interfaces.IObjectAddedEvent">
        <conditions><condition type="other.Condition"/></conditions>
        <actions><action type="plone.actions.Notify"><property name="message">ran</property></action></actions>
      </rule>
      <assignment name="r" location="/" enabled="True"/>
    </contentrules>`,
  });
  expect(notesOf(report)).toContain("There is no condition 'other.Condition'");
  expect(noticesOf(await site.admin.post('/', { '@type': 'Document', title: 'A' }))).toEqual([]);
});

test.skipIf(!FIXTURES)("Plone's own sample is imported in its order (needs PLONE_FIXTURES)", async () => {
  const site = await startSite();
  await site.admin.add('/news');
  const xml = await readFile(`${FIXTURES}/sources/plone.app.contentrules/profiles/testing/contentrules.xml`);
  const report = await importFiles(site, { 'contentrules.xml': xml });

  expect(notesOf(report)).toContain('IObjectMovedEvent');
  expect((await site.admin.read(`${PANEL}/test1/condition/0`)).check_types).toEqual([
    'Document',
    'News Item',
  ]);
  expect((await site.admin.read('/news/@content-rules'))['content-rules'].assigned_rules).toMatchObject([
    { id: 'test2', bubbles: true, enabled: false },
    { id: 'test1', bubbles: false, enabled: true },
  ]);
  expect((await importFiles(site, { 'contentrules.xml': xml })).changed).toBe(false);
});
