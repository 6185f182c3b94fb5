import { expect, test } from 'vitest';
import { startSite } from '../harness.ts';

async function lockedPage(options = {}) {
  const site = await startSite({ users: { editor: ['Editor', 'Contributor'] } });
  await site.admin.add('/page', {}, { publish: true });
  await site.admin.add('/folder');
  const lock = (await site.admin.post('/page/@lock', options)).body;
  return { ...site, lock, editor: site.as('editor') };
}

test('a lock keeps every change out but that of its holder with the token', async () => {
  const { admin, editor, lock } = await lockedPage();
  const token = { 'lock-token': lock.token };
  expect(lock).toMatchObject({ locked: true, creator: 'admin', timeout: 600 });

  const refused = [
    await admin.patch('/page', { title: 'Second tab' }),
    await editor.patch('/page', { title: 'Theirs' }, token),
    await editor.post('/folder/@move', { source: '/page' }),
    await editor.patch('/page/@history', { version: 0 }),
    await editor.delete('/page'),
  ];
  expect(refused.map(({ status }) => status)).toEqual([403, 403, 403, 403, 403]);
  expect((await editor.post('/page/@lock')).body.message).toContain('admin has locked');
  expect((await admin.patch('/page', { title: 'Mine' }, token)).status).toBe(204);
});

test('only the holder gets the token, and only editors learn who that is', async () => {
  const { admin, editor, visitor, lock } = await lockedPage();
  const { token, ...told } = lock;
  expect((await admin.read('/page')).lock.token).toBe(token);
  expect((await editor.read('/page')).lock).toEqual(told);
  expect(await visitor.read('/page/@lock')).toEqual({ locked: true, stealable: false });
});

test("another's lock can be lifted if it is stealable, or by force", async () => {
  const stealable = await lockedPage();
  expect((await stealable.editor.delete('/page/@lock')).body.locked).toBe(false);

  const { editor, visitor } = await lockedPage({ stealable: false });
  expect((await editor.delete('/page/@lock')).body).toMatchObject({ locked: true, stealable: false });
  expect((await visitor.send('DELETE', '/page/@lock', { force: true })).status).toBe(401);
  expect((await editor.send('DELETE', '/page/@lock', { force: true })).body.locked).toBe(false);
});

test('a lock runs out unless its holder refreshes it', async () => {
  const { admin, editor, advanceClock } = await lockedPage({ timeout: 100 });
  advanceClock(80_000);
  await admin.patch('/page/@lock');
  advanceClock(80_000);
  await editor.patch('/page/@lock');
  expect((await editor.patch('/page', { title: 'Early' })).status).toBe(403);
  advanceClock(30_000);
  expect((await editor.patch('/page', { title: 'Late' })).status).toBe(204);
  expect((await editor.post('/page/@lock', { timeout: -1 })).status).toBe(400);
});
