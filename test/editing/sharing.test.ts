import { expect, test } from 'vitest';
import { startSite } from '../harness.ts';
import { wordsOf } from '../web/html.ts';
import { formOn, submit } from './forms.ts';

const users = { first: ['Member'], second: ['Member'], owner: ['Contributor'] };
const grant = (client, path, id, role, more = {}) =>
  client.post(`${path}/@sharing`, { entries: [{ id, roles: { [role]: true } }], ...more });

test('ticks survive a further search, and a save leaves what someone else granted meanwhile', async () => {
  const { admin, as } = await startSite({ users });
  await admin.add('/page');
  const found = await submit(admin, await admin.page('/page/@@sharing'), {
    _action: 'search',
    search: 'FIR',
  });
  const further = await submit(admin, found, { _action: 'search', search: 'nobody', grant: 'Reader\tfirst' });
  expect(formOn(further).data.getAll('grant')).toEqual(['Reader\tfirst']);
  expect((await as('first').get('/page')).status).toBe(401);

  await grant(admin, '/page', 'second', 'Reader');
  await submit(admin, further, { _action: 'save' });
  const statuses = () =>
    Promise.all(['first', 'second'].map(async (id) => (await as(id).get('/page')).status));
  expect(await statuses()).toEqual([200, 200]);

  await submit(admin, await admin.page('/page/@@sharing'), { grant: 'Reader\tsecond' });
  expect(await statuses()).toEqual([401, 200]);
});

test("X12: the form grants no role that can't be delegated", async () => {
  const { as } = await startSite({ users });
  await as('owner').add('/page');
  const form = await as('owner').page('/page/@@sharing');
  expect((await submit(as('owner'), form, { grant: 'Manager\tfirst' })).status).toBe(400);
  expect((await submit(as('owner'), form, { grant: 'Reviewer\tfirst' })).status).toBe(401);
  expect((await as('first').get('/page')).status).toBe(401);
  expect((await as('first').page('/page/@@explain-access')).status).toBe(401);
});

test('the explanation names the group, the place, the state and what blocks a grant', async () => {
  const { admin } = await startSite({ users });
  await admin.post('/@groups', { groupname: 'gardeners', title: 'Gardeners', users: ['first'] });
  await admin.add('/garden', { title: 'Garden' });
  await admin.add('/garden/shed', { title: 'Shed' });
  await grant(admin, '/garden', 'gardeners', 'Reader');
  const why = async (query) => wordsOf(await admin.page(`/garden/shed/@@explain-access${query}`));

  expect(await why('?principal=first')).toMatch(
    /See this item Allowed .*“Gardeners”, which was given the role Reader on “Garden”.*“Private” of “Shed”.*Edit this item Not allowed/,
  );
  expect(await why('')).toContain('See this item Not allowed');
  await submit(admin, await admin.page('/garden/shed/@@sharing'), { inherit: [] });
  expect(await why('?principal=first')).toMatch(/See this item Not allowed.*But “Shed” doesn't take over/);
});

test("T6: the explanation doesn't name a closed folder above", async () => {
  const { admin, as } = await startSite({ users });
  await admin.add('/closed', { title: 'Secret' });
  await admin.add('/closed/page');
  await grant(admin, '/closed', 'first', 'Reader');
  await grant(admin, '/closed/page', 'second', 'Editor');
  const reply = await as('second').page('/closed/page/@@explain-access?principal=first');
  expect(wordsOf(reply)).toContain('Reader on an item further up');
  expect(reply.text).not.toContain('Secret');
});

test('someone who gives up their own rights is led to a page that they can open', async () => {
  const { admin, as } = await startSite({ users });
  await admin.add('/page');
  await grant(admin, '/page', 'first', 'Editor');
  const reply = await submit(as('first'), await as('first').page('/page/@@sharing'), { grant: [] });
  expect((await as('first').get('/page')).status).toBe(401);
  expect((await as('first').page(reply.headers.location)).status).toBe(200);
});
