import { expect } from 'vitest';
import { browserTest, PHONE, useBrowser, violationsOn } from '../browser.ts';
import { startSite } from '../harness.ts';

const open = useBrowser();
const FLOW = 'simple_publication_workflow';

browserTest(
  'a type and a rule are made by clicking, and axe passes each screen of the four editors',
  async () => {
    const site = await startSite();
    await site.admin.add('/page');
    const { page, url } = await open(site, { user: 'admin' });
    const violations = [];
    const follow = async (role, name, heading) => {
      await page.locator('#content').getByRole(role, { name, exact: true }).click();
      await page.getByRole('heading', { level: 1, name: heading }).waitFor();
    };

    await page.goto(`${url}/@@dexterity-types`);
    await follow('link', 'Add a type', 'Add a type');
    await page.locator('#field-title').fill('Talk');
    await follow('button', 'Add', 'Talk');
    await follow('link', 'Add a field', 'Add a field');
    await page.getByRole('link', { name: 'One of several choices' }).click();
    await page.locator('#field-title').fill('Level');
    await page.locator('#field-choices').fill('Easy\nHard');
    await follow('button', 'Add', 'Talk');
    expect((await site.admin.read('/@types/talk')).properties.level.enum).toEqual(['Easy', 'Hard']);

    await page.goto(`${url}/@@rule-settings`);
    await page.locator('#field-title').fill('Keep');
    await page.locator('#field-event').selectOption({ label: 'an item is edited' });
    await follow('button', 'Add', 'Keep');
    await follow('button', 'Add an action', 'Logger');
    await follow('button', 'Add', 'Keep');
    await page.getByRole('button', { name: 'Assign to the whole site' }).click();
    await page.getByText('With subfolders').waitFor();

    const screens =
      `@@dexterity-types @@add-type @@type-fields/talk @@type-add-field/talk @@type-field/talk/level
    @@type-fieldset/talk @@type-settings/talk @@type-behaviors/talk @@type-workflow/talk @@type-source/talk
    @@type-workflow/Document?workflow=plone_workflow @@workflow-controlpanel @@workflow-controlpanel/${FLOW}
    @@workflow-state/${FLOW}/pending @@workflow-delete-state/${FLOW}/pending @@workflow-transition/${FLOW}/publish
    @@workflow-worklist/${FLOW} @@permissions-controlpanel?q=view page/@@manage_access?q=view @@rules-controlpanel
    @@rules-controlpanel/rule-1 @@rule-settings @@rule-element/rule-1/actions/0 @@manage-content-rules
    page/@@manage-content-rules`.split(/\s+/);
    await page.setViewportSize(PHONE);
    for (const screen of screens) {
      expect((await page.goto(`${url}/${screen}`)).status()).toBe(200);
      violations.push(...(await violationsOn(page)));
      if (await page.evaluate(() => document.documentElement.scrollWidth > innerWidth))
        violations.push(`${screen} is too wide`);
    }
    expect(violations).toEqual([]);
  },
  90_000,
);
