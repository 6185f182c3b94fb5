import { expect } from 'vitest';
import { browserTest, useBrowser, violationsOn } from '../browser.ts';
import { PASSWORD, startSite } from '../harness.ts';
import { pngFile } from './forms.ts';

const open = useBrowser();
const exact = (name) => ({ name, exact: true });
const heading = (page, name) => page.locator('#content').getByRole('heading', { level: 1, name }).waitFor();
const click = (page, role, name) => page.locator('#content').getByRole(role, exact(name)).click();

async function choose(page, menu, role, name) {
  await page.locator(`#plone-contentmenu-${menu} summary`).click();
  await page.locator(`#plone-contentmenu-${menu}`).getByRole(role, exact(name)).click();
}

async function logIn(site, user) {
  const { page, url } = await open(site);
  await page.goto(`${url}/login`);
  await page.locator('#content [name=__ac_name]').fill(user);
  await page.locator('#content [name=__ac_password]').fill(PASSWORD);
  await page.keyboard.press('Enter');
  await page.waitForURL(url);
  return page;
}

async function makeTypeAndShare(admin, url) {
  await admin.goto(`${url}/@@overview-controlpanel`);
  await admin.locator('#content a[href$="dexterity-types"]').first().click();
  await click(admin, 'link', 'Add a type');
  await heading(admin, 'Add a type');
  await admin.locator('#field-title').fill('Talk');
  await click(admin, 'button', 'Add');
  await heading(admin, 'Talk');

  await admin.goto(`${url}/garden`);
  await choose(admin, 'actions', 'link', 'Sharing');
  for (const [user, role] of [
    ['author', 'Can add'],
    ['reviewer', 'Can review'],
  ]) {
    await admin.getByLabel('Find a person or group').fill(user);
    await click(admin, 'button', 'Search');
    await admin.getByLabel(`${user}: ${role}`).check();
  }
  await click(admin, 'button', 'Save');
  await admin.getByText('Your changes have been saved.').waitFor();
}

async function writeAndLoseTheTab(author, url) {
  await author.goto(`${url}/garden`);
  await author.locator('#plone-contentmenu-factories summary').click();
  await author.getByRole('link', exact('Talk')).waitFor();
  await author.locator('#plone-contentmenu-factories').getByRole('link', exact('Page')).click();
  await author.locator('.edit-form.is-live .editor-page').waitFor();
  await author.keyboard.type('Hedges\nWhat grows here\nPlant hornbeam in spring.\n/image\n');
  const buffer = Buffer.from(await (await pngFile('hedge.png')).arrayBuffer());
  const choosing = author.waitForEvent('filechooser');
  await author.getByRole('button', exact('Upload')).first().click();
  await (await choosing).setFiles({ name: 'hedge.png', mimeType: 'image/png', buffer });
  await author.locator('.editor-widget img').waitFor();
  const kept = author.waitForResponse((reply) => reply.request().postData()?.includes('A green hedge'));
  await author.getByLabel('Alt text').fill('A green hedge');
  await kept;
  await author.close();
}

browserTest(
  'a page goes from its author through review to a visitor, into the trash and back',
  async () => {
    const site = await startSite({ users: { author: ['Member'], reviewer: ['Member'] } });
    await site.admin.add('/garden', { title: 'Garden' }, { publish: true });
    const { page: visitor, url } = await open(site);
    const address = `${url}/garden/hedges`;
    const visitorReads = async () => {
      await visitor.goto(address);
      return visitor.getByText('Plant hornbeam in').isVisible();
    };
    const admin = await logIn(site, 'admin');
    await makeTypeAndShare(admin, url);
    await writeAndLoseTheTab(await logIn(site, 'author'), url);

    // Another browser, so the draft can come only from the server.
    const author = await logIn(site, 'author');
    await author.goto(`${url}/dashboard`);
    await click(author, 'link', 'Hedges');
    await author.locator('.edit-form.is-live .editor-page').getByText('Plant hornbeam in spring.').waitFor();
    await author.getByRole('button', { name: 'Preview' }).click();
    const preview = author.frameLocator('.edit-preview iframe');
    await preview.getByRole('heading', { name: 'Hedges' }).waitFor();
    await preview.getByAltText('A green hedge').evaluate((image) => image.decode());
    expect((await site.admin.get('/garden/hedges')).status).toBe(404);
    await author.getByRole('button', exact('Save')).click();
    await author.waitForURL(address);

    await author.locator('#contentview-edit').click();
    await author.locator('.edit-form.is-live .editor-page').getByText('Plant hornbeam').click();
    await author.keyboard.press('End');
    await author.keyboard.type(' Water well.');
    await author.getByRole('button', exact('Save')).click();
    await author.waitForURL(address);
    await choose(author, 'workflow', 'button', 'Submit for publication');
    await author.locator('#plone-contentmenu-workflow').getByText('Pending review').waitFor();
    expect(await author.locator('#plone-contentmenu-workflow [value=publish]').count()).toBe(0);
    expect(await visitorReads()).toBe(false);

    const reviewer = await logIn(site, 'reviewer');
    await reviewer.goto(`${url}/dashboard`);
    await reviewer.locator('.card', { hasText: '(1)' }).getByRole('link', exact('Hedges')).click();
    await reviewer.getByRole('link', { name: 'See what changed' }).click();
    await reviewer.locator('ins', { hasText: 'Water well' }).waitFor();
    expect(await violationsOn(reviewer)).toEqual([]);
    await choose(reviewer, 'workflow', 'button', 'Publish');
    await reviewer.locator('#plone-contentmenu-workflow').getByText('Published').waitFor();
    expect(await visitorReads()).toBe(true);
    await visitor.getByAltText('A green hedge').evaluate((image) => image.decode());

    await admin.goto(address);
    await choose(admin, 'actions', 'link', 'Delete');
    await admin.getByRole('button', exact('Delete')).click();
    await admin.getByRole('link', { name: 'Open the trash' }).click();
    expect(await visitorReads()).toBe(false);
    await click(admin, 'button', 'Restore');
    await admin.getByText('“Hedges” has been restored.').waitFor();
    expect(await visitorReads()).toBe(true);
  },
  120_000,
);
