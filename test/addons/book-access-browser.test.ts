import { expect } from 'vitest';
import { browserTest, useBrowser, violationsOn } from '../browser.ts';
import { PASSWORD } from '../harness.ts';
import { startSiteWithMail } from '../mail/mailbox.ts';

const open = useBrowser();

async function logIn(page, name) {
  await page.getByLabel('Login name').fill(name);
  await page.getByLabel('Password').fill(PASSWORD);
  await page.locator('#content').getByRole('button', { name: 'Log in' }).click();
}

browserTest("from registration through the moderator's mail to reading a private book", async () => {
  const site = await startSiteWithMail(
    { 'plone.enable_self_reg': true, 'plone.enable_user_pwd_choice': true },
    { users: { moderator: ['Member'] } },
  );
  const { admin, collect } = site;
  const { page, url } = await open(site);
  await admin.patch('/@registry', { 'pleach.public_url': url });
  await admin.post('/@addons/pleach.books/install');
  await admin.post('/@groups', { groupname: 'readers' });
  const owner = { '@type': 'Book', moderator_email: 'moderator@example.org' };
  await admin.add('/law', { ...owner, title: 'Building law', group: 'readers' });
  await admin.add('/trees', { ...owner, title: 'Caring for trees' });
  await admin.add('/law/permits', { '@type': 'Chapter', title: 'Permits' });
  await admin.add('/law/permits/sheds', {
    '@type': 'Paragraph',
    title: 'Sheds',
    text: '<p>A shed needs none.</p>',
  });
  await admin.post('/law/@sharing', { entries: [{ id: 'moderator', roles: { Editor: true } }] });
  const linkInMail = async (to) => {
    const mails = await collect();
    expect(mails.map((mail) => mail.to)).toEqual([[to]]);
    return /http:\S+/.exec(mails[0].text)[0];
  };

  await page.goto(`${url}/@@register`);
  await page.locator('[name=fullname]').fill('New Reader');
  await page.locator('[name=email]').fill('reader@example.org');
  await page.locator('[name=username]').fill('reader');
  for (const input of await page.locator('[type=password]').all()) await input.fill(PASSWORD);
  await page.getByLabel('Building law').check();
  expect(await violationsOn(page)).toEqual([]);
  await page.getByRole('button', { name: 'Register' }).click();
  await page.getByText('Your account is ready').waitFor();
  expect((await site.as('reader').get('/law')).status).toBe(401);

  const { page: desk } = await open(site);
  await desk.goto(await linkInMail('moderator@example.org'));
  await logIn(desk, 'moderator');
  await desk.getByRole('heading', { name: 'New Reader' }).waitFor();
  expect(await violationsOn(desk)).toEqual([]);
  await desk.getByRole('button', { name: 'Approve' }).click();
  await desk.getByText('New Reader can now read the book').waitFor();

  await page.goto(await linkInMail('reader@example.org'));
  await logIn(page, 'reader');
  await page.locator('#content').getByRole('link', { name: 'Permits' }).first().click();
  await page.getByText('A shed needs none.').waitFor();

  await page.goto(`${url}/@@request-book-access`);
  expect(await page.locator('#form').getByRole('checkbox').count()).toBe(1);
  expect(await violationsOn(page)).toEqual([]);
});
