import { expect, test } from 'vitest';
import { changeWorkflow } from '../../src/setup/change-workflow.ts';
import { pathsOf, startSite } from '../harness.ts';

const FILE = { '@type': 'File', file: { data: 'text', filename: 'a.txt' } };

/** A Document in each state of the simple publication workflow, named after it. */
async function siteWithPages() {
  const site = await startSite({ users: { editor: ['Site Administrator'] } });
  await site.admin.add('/private');
  await site.admin.add('/pending');
  await site.admin.post('/pending/@workflow/submit');
  await site.admin.add('/published', {}, { publish: true });
  const change = async (input, user = 'admin') =>
    changeWorkflow(await site.scope(user), { type: 'Document', ...input });
  const visible = async () =>
    pathsOf(await site.visitor.read('/@search?path.depth=9&sort_on=id')).filter((path) => path !== '/');
  return { site, change, visible };
}

test('states keep their names, unless that would show an item to more people', async () => {
  const { site, change, visible } = await siteWithPages();
  const { mapped } = await change({ workflow: 'plone_workflow' });
  expect(mapped.map(({ from, to }) => [from, to])).toEqual([
    ['pending', 'private'],
    ['private', 'private'],
    ['published', 'published'],
  ]);
  expect(await visible()).toEqual(['/published']);
  expect((await site.admin.read('/pending/@workflow')).history).toMatchObject([
    {
      actor: 'admin',
      review_state: 'private',
      comments: "Mapped from 'pending' in simple_publication_workflow.",
    },
  ]);
  expect((await site.admin.add('/new')).review_state).toBe('visible');
});

test('a mapping can swap states within one workflow, and rights follow at any depth', async () => {
  const { site, change, visible } = await siteWithPages();
  await site.admin.add('/published/file', FILE);
  await change({
    workflow: 'simple_publication_workflow',
    states: { private: 'published', published: 'private' },
  });
  expect(await visible()).toEqual(['/private']);
  expect((await site.visitor.get('/published/file')).status).toBe(401);
});

test('a type loses its workflow only where that reveals nothing, or the mapping says so', async () => {
  const { site, change, visible } = await siteWithPages();
  await expect(change({ workflow: null })).rejects.toThrow("in the state 'pending' without a workflow");
  expect(await visible()).toEqual(['/published']);

  await change({ workflow: null, states: { pending: 'none', private: 'none' } });
  expect(await visible()).toEqual(['/pending', '/private', '/published']);
  expect((await site.admin.read('/private')).review_state).toBeNull();
});

test('a file in a private page stays private when files get a workflow', async () => {
  const { site, change } = await siteWithPages();
  await site.admin.add('/private/file', FILE);
  const { mapped } = await change({ type: 'File', workflow: 'plone_workflow' });
  expect(mapped).toEqual([{ type: 'File', from: null, to: 'private', count: 1 }]);
  expect((await site.visitor.get('/private/file')).status).toBe(401);
});

test('the number of statements is the same for few items and for many', async () => {
  const statementsFor = async (count) => {
    const site = await startSite();
    for (let index = 0; index < count; index += 1) await site.admin.add(`/page-${index}`);
    const scope = await site.scope();
    site.statements.length = 0;
    await changeWorkflow(scope, {
      type: 'Document',
      workflow: 'intranet_workflow',
      states: { private: 'internal' },
    });
    return site.statements.length;
  };
  await statementsFor(1);
  expect(await statementsFor(30)).toBe(await statementsFor(2));
});

test.each([
  [{ type: 'Talk', workflow: null }, "There is no type 'Talk'"],
  [{ workflow: 'flow' }, "There is no workflow 'flow'"],
  [{ workflow: 'plone_workflow', states: { draft: 'private' } }, "starts at 'draft'"],
  [{ workflow: 'plone_workflow', states: { private: 'none' } }, "leads to 'none'"],
])('%j is refused', async (input, message) => {
  const { change } = await siteWithPages();
  await expect(change(input)).rejects.toThrow(message);
});

test("it needs 'Manage portal'", async () => {
  const { change } = await siteWithPages();
  await expect(change({ workflow: 'plone_workflow' }, 'editor')).rejects.toThrow('Manage portal');
});
