import { expect, test } from 'vitest';
import { paragraphs, startSite } from '../harness.ts';

/** Two trees of the same shape and rights, with 2 and with 40 pages. */
async function siteWithTrees() {
  const site = await startSite({ users: { reader: ['Member'], editor: ['Member'] } });
  await site.admin.add('/target', {}, { publish: true });
  for (const [top, pages] of Object.entries({ '/few': 1, '/many': 20 })) {
    await site.admin.add(top);
    for (const folder of [`${top}/a`, `${top}/b`]) {
      await site.admin.add(folder);
      for (let page = 0; page < pages; page += 1) await site.admin.add(`${folder}/page-${page}`);
    }
  }
  const count = async (path, body) => {
    site.statements.length = 0;
    const reply = await site.admin.post(path, body);
    expect(reply.status, reply.text).toBeLessThan(300);
    return site.statements.length;
  };
  return { ...site, count };
}

test('a create, a change of sharing and a move each take a fixed number of statements', async () => {
  const { count, as } = await siteWithTrees();
  const page = { '@type': 'Document', title: 'New', ...paragraphs('Text') };
  const reads = (id) => ({ entries: [{ id, roles: { Reader: true } }] });

  expect({
    create: [await count('/few/a', page), await count('/many/a', page)],
    share: [await count('/few/@sharing', reads('reader')), await count('/many/@sharing', reads('editor'))],
    move: [
      await count('/target/@move', { source: '/few' }),
      await count('/target/@move', { source: '/many' }),
    ],
  }).toEqual({ create: [17, 17], share: [23, 23], move: [26, 26] });

  expect((await as('editor').read('/target/many/@search')).items_total).toBe(44);
  expect((await as('reader').get('/target/many/b/page-19')).status).toBe(401);
});
