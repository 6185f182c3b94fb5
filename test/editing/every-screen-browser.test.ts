import { defineAddon, job, view } from 'pleach';
import { expect } from 'vitest';
import { enqueue } from '../../src/jobs/outbox.ts';
import { runDueJobs } from '../../src/jobs/worker.ts';
import { browserTest, DESKTOP, PHONE, useBrowser, violationsOn } from '../browser.ts';
import { startSite } from '../harness.ts';

const open = useBrowser();

/** The toolbar, the personal menu, and the links from one tool to another, which Site Setup's overview is made of. */
const LINKS = '#edit-zone a[href], #portal-personaltools a[href], #content a[href*="@@"]';

/** The screens below these are in setup-browser.test.ts, with a type and a rule to show. */
const EDITORS = ['dexterity-types', 'workflow-controlpanel', 'rules-controlpanel'];

/** Their hundreds of checkboxes are all alike, so a few rows will do. */
const MATRICES = ['manage_access', 'permissions-controlpanel'];

browserTest(
  "axe passes every screen that the toolbar and Site Setup lead to, and none is wider than a phone's",
  async () => {
    const { page, url } = await open(await startUsedSite(), { user: 'admin', viewport: PHONE });
    const starts = ['folder', 'folder/page', 'folder/working_copy_of_draft'];
    const screens = new Map([['logout', null], ...starts.map((path) => [screenAt(path), `${url}/${path}`])]);
    const violations = [];

    // A Map's iterator also reaches the entries that are added on the way.
    for (const [name, address] of screens) {
      if (address === null) continue;
      const query = MATRICES.includes(name) ? '?q=view' : '';
      expect((await page.goto(address + query)).status(), address).toBe(200);
      violations.push(...(await violationsOn(page)));
      if (await page.evaluate(() => document.documentElement.scrollWidth > innerWidth))
        violations.push(`${address} is too wide`);
      if (EDITORS.includes(name)) continue;
      for (const link of await page.locator(LINKS).evaluateAll((links) => links.map(({ href }) => href)))
        if (link.startsWith(`${url}/`) && !screens.has(screenAt(link))) screens.set(screenAt(link), link);
    }

    await page.goto(screens.get('++add++Link'));
    await page.getByRole('button', { name: 'Save' }).click();
    await page.getByText('Please correct the following.').waitFor();
    violations.push(...(await violationsOn(page)));

    // A phone has no room for Site Setup's side menu, and a closed menu shows axe nothing.
    await page.setViewportSize(DESKTOP);
    await page.goto(screens.get('usergroup-userprefs'));
    for (const menu of await page.locator('#edit-zone summary').all()) {
      await menu.click();
      violations.push(...(await violationsOn(page)));
    }

    expect([...screens.keys()]).toEqual(
      expect.arrayContaining(['edit', 'explain-access', 'history', 'trash-purge', 'audit-log', 'new-user']),
    );
    expect(violations).toEqual([]);
  },
  180_000,
);

/** A view is one screen, whichever item it is on. */
function screenAt(address) {
  return address.split(/[?#]/)[0].split('/').at(-1).replace('@@', '');
}

/** A site with something in its lists. */
async function startUsedSite() {
  const flags = ['globally_enabled', 'anonymous_comments', 'moderation_enabled'];
  const settings = Object.fromEntries(
    flags.map((name) => [`plone.app.discussion.interfaces.IDiscussionSettings.${name}`, true]),
  );
  const fail = () => Promise.reject(new Error(`Nothing at /${'long'.repeat(20)}`));
  const faulty = defineAddon({
    name: 'faulty',
    jobs: [job({ name: 'failing', attempts: 1, run: fail })],
    views: [view({ name: 'broken', permission: 'View', render: fail })],
  });
  const site = await startSite({
    settings,
    users: { author: ['Contributor'] },
    addons: [faulty],
    logLevel: 'silent',
  });
  const { admin, visitor } = site;
  await admin.add('/folder', {}, { publish: true });
  await admin.add('/folder/page', { allow_discussion: true }, { publish: true });
  await admin.patch('/folder', { title: 'A folder' });
  await admin.post('/folder/@aliases', { items: [{ path: '/short' }] });
  await admin.post('/folder/@sharing', { entries: [{ id: 'author', roles: { Editor: true } }] });
  await visitor.post('/folder/page/@comments', { text: 'Waiting' });
  await admin.add('/folder/draft');
  await admin.post('/folder/draft/@workingcopy');
  await admin.add('/gone');
  await admin.delete('/gone');
  await visitor.page('/@@broken');
  await enqueue(await site.scope(), 'failing', null);
  await runDueJobs(site.instance);
  return site;
}
