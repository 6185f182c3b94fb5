import { expect, test } from 'vitest';
import { startSite } from '../harness.ts';

async function folderWithPage() {
  const site = await startSite({ users: { editor: ['Editor'], reader: ['Reader'], reviewer: ['Reviewer'] } });
  await site.admin.add('/folder', {}, { publish: true });
  await site.admin.add('/folder/page');
  return site;
}

test('L5: a default page is set and read, follows a rename, and clears on null and on delete', async () => {
  const { admin, as } = await folderWithPage();
  expect(await admin.read('/folder')).not.toHaveProperty('default_page');
  expect(await admin.read('/folder/page')).not.toHaveProperty('is_default_page');
  expect((await as('editor').patch('/folder', { default_page: 'page' })).status).toBe(204);
  await admin.patch('/folder/page', { id: 'home' });
  expect((await admin.read('/folder')).default_page).toBe('home');
  expect((await admin.read('/folder/home')).is_default_page).toBe(true);

  await admin.patch('/folder', { default_page: null });
  expect(await admin.read('/folder')).not.toHaveProperty('default_page');
  expect((await admin.patch('/folder', { default_page: 'home' })).status).toBe(204);
  await admin.delete('/folder/home');
  expect(await admin.read('/folder')).not.toHaveProperty('default_page');
});

test('L5: a public folder does not name its private default page', async () => {
  const { admin, visitor } = await folderWithPage();
  await admin.patch('/folder', { default_page: 'page' });
  expect(await visitor.read('/folder')).not.toHaveProperty('default_page');
  await admin.publish('/folder/page');
  expect((await visitor.read('/folder')).default_page).toBe('page');
});

test('L5: only an editor chooses a default page, and only among the children', async () => {
  const { admin, as, visitor } = await folderWithPage();
  for (const client of [visitor, as('reader'), as('reviewer')]) {
    expect((await client.patch('/folder', { default_page: 'page' })).status).toBe(401);
  }
  for (const wrong of ['none', 'folder/page', '', 7]) {
    expect((await admin.patch('/', { title: 'Changed', default_page: wrong })).status).toBe(400);
  }
  expect((await admin.read('/')).title).not.toBe('Changed');
});
