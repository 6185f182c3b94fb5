import { expect, test } from 'vitest';
import { paragraphs, SITE_URL, startSite } from '../harness.ts';

const grid = { '@type': 'gridBlock', blocks: { a: { '@type': 'maps' }, b: { '@type': 'maps' } } };

test('@blocktypes counts blocks, nested ones too, and lists where a type is used', async () => {
  const { admin } = await startSite();
  await admin.patch('/', paragraphs('Welcome'));
  await admin.add('/trees', paragraphs('Lime', 'Yew'));
  await admin.add('/trees/sites', { blocks: { grid }, blocks_layout: { items: ['grid'] } });

  expect(await admin.read('/@blocktypes')).toEqual({ slate: 3, gridBlock: 1, maps: 2 });
  expect(await admin.read('/@blocktypes?path=/Plone/trees/sites')).toEqual({ gridBlock: 1, maps: 2 });
  expect(await admin.read('/@blocktypes/slate?path=/trees')).toEqual([
    { '@id': `${SITE_URL}/trees`, title: 'trees', count: 2 },
  ]);
  expect(await admin.read('/@blocktypes/video')).toEqual([]);
});

test('@blocktypes is for administrators', async () => {
  const site = await startSite({ users: { administrator: ['Site Administrator'], editor: ['Editor'] } });

  expect((await site.as('administrator').get('/@blocktypes')).status).toBe(200);
  expect((await site.as('editor').get('/@blocktypes')).status).toBe(401);
  expect((await site.visitor.get('/@blocktypes/slate')).status).toBe(401);
});
