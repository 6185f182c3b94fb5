import { expect, test } from 'vitest';
import { locate } from '../../src/content/locate.ts';
import { applyRules } from '../../src/content/share.ts';
import { transact } from '../../src/site/scope.ts';
import { submit } from '../editing/forms.ts';
import { ORIGIN, startSite } from '../harness.ts';
import { assign, headersOn, LEFT, note, STATIC } from './portlets.ts';

test('the form adds and edits a portlet, and keeps the input that it refuses', async () => {
  const site = await startSite();
  const { admin } = site;
  const form = await admin.page(`/@@manage-portlets/add?manager=${LEFT}&type=portlets.Navigation`);
  const refused = await submit(admin, form, { name: 'Typed', topLevel: '-1' });
  expect(refused.status).toBe(400);
  expect(refused.text).toContain('value="Typed"');
  expect((await submit(admin, refused, { topLevel: '0' })).status).toBe(303);

  await admin.add('/a', {}, { publish: true });
  expect(await headersOn(site.visitor, '/')).toEqual(['Typed']);
  await submit(admin, await admin.page(`/@@manage-portlets/edit?manager=${LEFT}&id=navigation`), {
    name: 'Changed',
  });
  expect(await headersOn(site.visitor, '/')).toEqual(['Changed']);
});

test('the screen names where portlets come from, and blocks them', async () => {
  const site = await startSite();
  await site.admin.add('/a');
  await site.admin.add('/a/b');
  await note(site, '/a', 'Above');
  await submit(
    site.admin,
    await site.admin.page(
      `/@@manage-portlets/add?manager=${LEFT}&type=portlets.Search&category=content_type&key=Document`,
    ),
  );
  const screen = await site.admin.page('/a/b/@@manage-portlets');
  expect(screen.text).toMatch(/Above.*From “a”.*Search.*From the type “Page”/);
  await submit(site.admin, screen, { context: 'block' }, `blocking-${LEFT}`);
  expect(await headersOn(site.admin, '/a/b')).toEqual(['Search']);
});

test("a manager of one folder can't change the portlets of the site, and an editor none", async () => {
  const site = await startSite({ users: { local: ['Member'], editor: ['Editor'] } });
  await site.admin.add('/a');
  await transact(await site.scope(), async (scope) =>
    applyRules(scope, (await locate(scope, '/a')).item, { localRoles: { local: ['Site Administrator'] } }),
  );
  expect((await site.as('local').page('/a/@@manage-portlets')).status).toBe(200);
  expect((await site.as('local').page('/a')).text).toContain('/a/@@manage-portlets');
  expect((await site.as('editor').page('/a')).text).not.toContain('manage-portlets');
  expect(await site.admin.read('/a/@actions')).not.toHaveProperty('manage');
  const group = { category: 'group', key: 'Reviewers' };
  await assign(site, group, STATIC, { header: 'Kept', text: 'Text' });
  const query = `?manager=${LEFT}&id=static&category=group&key=Reviewers`;
  for (const user of ['local', 'editor']) {
    const reply = await site.as(user).post(`/a/@@manage-portlets/delete${query}`, '', {
      accept: 'text/html',
      origin: ORIGIN,
      'content-type': 'application/x-www-form-urlencoded',
    });
    expect([401, 403]).toContain(reply.status);
  }
  expect((await site.admin.page(`/@@manage-portlets${query}`)).text).toContain('Kept');
});
