import { expect, test } from 'vitest';
import { startSite } from '../harness.ts';
import { startWalk } from './walk.ts';

test('every control panel opens, and a saved setting takes effect', async () => {
  const site = await startSite({ users: { author: ['Member'] } });
  const { page, visit, step, sending } = await (await startWalk(site)).open('admin');
  let panels = [];

  await step('open Site Setup', async () => {
    await visit('/controlpanel');
    panels = await page
      .locator('.controlpanel a[href^="/controlpanel/"]')
      .evaluateAll((links) => links.map((link) => link.pathname));
    const expected = ['site', 'mail', 'dexterity-types', 'users', 'addons', 'undo'];
    expect(panels).toEqual(expect.arrayContaining(expected.map((id) => `/controlpanel/${id}`)));
  });

  const ofPages = ['', '/schema', '/layout'].map((part) => `/controlpanel/dexterity-types/Document${part}`);
  for (const path of [...panels, ...ofPages])
    await step(`open ${path}`, async () => {
      await visit(path);
      // Volto's error pages, and a panel that still waits for its data, have no way back in the toolbar.
      await page.locator('#toolbar .toolbar-actions').locator('a, button').first().waitFor();
      expect(await page.locator('#main main').innerText()).not.toMatch(/^\s*$|something went wrong/i);
    });

  const forms = await settingsOf(site, panels);
  expect([...forms.keys()]).toEqual(expect.arrayContaining(['/controlpanel/site', '/controlpanel/imaging']));
  for (const path of forms.keys())
    await step(`save ${path} untouched`, async () => {
      await visit(path);
      await sending('PATCH', () => page.click('#toolbar-save'));
    });
  expect(await settingsOf(site, panels)).toEqual(forms);

  await step('find where a block type is used', async () => {
    await visit('/controlpanel/block-types');
    await page.click('a[href="/controlpanel/block-types/slate"]');
    await page
      .locator('table')
      .getByRole('link', { name: (await site.admin.read('/')).title })
      .waitFor();
  });

  await step('save the site title', async () => {
    await visit('/controlpanel/site');
    await page.fill('#field-site_title', 'Hedges & trees');
    await sending('PATCH', () => page.click('#toolbar-save'));
    await page.getByText('Changes saved').waitFor();
    expect((await site.visitor.read('/@site'))['plone.site_title']).toBe('Hedges & trees');
  });
});

/** The values of those panels that are plain settings forms, by their paths in Volto. */
async function settingsOf(site, panels) {
  const settings = new Map();
  for (const path of panels) {
    const { body } = await site.admin.get(path.replace('/controlpanel/', '/@controlpanels/'));
    if (Object.keys(body.data ?? {}).length > 0) settings.set(path, body.data);
  }
  return settings;
}
