import { describe, expect, test } from 'vitest';
import { defineAddon } from '../../src/index.ts';
import { pathsOf, startSite } from '../harness.ts';

async function siteWithEngine() {
  const engine = { name: 'engine', asked: [], answer: () => undefined };
  const match = async (text, site) => {
    engine.asked.push({ text, keys: site.accessKeys() });
    return engine.answer();
  };
  const addon = defineAddon({ name: 'engine', searchEngines: [{ name: 'engine', match }] });
  const site = await startSite({ addons: [addon], users: { author: ['Member'] } });
  const add = async (path, values = {}, publish = true) =>
    (await site.admin.add(path, values, { publish })).UID;
  const uids = {
    ash: await add('/ash', { subjects: ['tree'] }),
    oak: await add('/oak', { subjects: ['tree'] }),
    news: await add('/oak/news', { '@type': 'News Item' }),
    draft: await add('/draft', { subjects: ['secret'] }, false),
    expired: await add('/expired', { expires: '2001-01-01T00:00:00Z' }),
  };
  return { ...site, engine, uids };
}

describe('a search engine', () => {
  test('ranks the matches, and leaves rights, filters, order, totals and facets to the catalog', async () => {
    const { visitor, admin, engine, uids } = await siteWithEngine();
    engine.answer = () => [uids.draft, uids.news, 'gone', uids.expired, uids.oak, uids.ash, uids.news];
    const find = (more, client = visitor) => client.read(`/@search?SearchableText=wood&${more}`);

    const all = await find('facets=Subject');
    expect(pathsOf(all)).toEqual(['/oak/news', '/oak', '/ash']);
    expect(all).toMatchObject({ items_total: 3, facets: { Subject: [{ value: 'tree', count: 2 }] } });
    expect((await find('', admin)).items_total).toBe(5);
    const batch = await find('b_start=1&b_size=1');
    expect([pathsOf(batch), batch.items_total]).toEqual([['/oak'], 3]);
    expect((await find('b_start=9')).items_total).toBe(3);
    expect(pathsOf(await find('portal_type=Document&sort_on=id'))).toEqual(['/ash', '/oak']);
    expect(pathsOf(await find('path=/Plone/oak'))).toEqual(['/oak/news', '/oak']);
    expect(pathsOf(await find('Title=ash'))).toEqual(['/ash']);

    engine.asked.length = 0;
    const page = await visitor.page('/@@search?SearchableText=wood');
    expect(page.text).toContain('3 results');
    expect(page.text).not.toContain('secret');
    expect(engine.asked).toHaveLength(1);
  });

  test("gets parsed text and the caller's keys, and is passed over when it declines or fails", async () => {
    const { visitor, as, engine, advanceClock } = await siteWithEngine();
    await as('author').read(`/@search?SearchableText=${encodeURIComponent('(Börse or hed*) -"laid hedge"')}`);
    const phrase = (text, more = {}) => ({ kind: 'phrase', text, isExact: false, isPrefix: false, ...more });
    expect(engine.asked[0].text.include).toEqual([
      {
        kind: 'all',
        include: [{ kind: 'any', choices: [phrase('Börse'), phrase('hed', { isPrefix: true })] }],
        exclude: [phrase('laid hedge', { isExact: true })],
      },
    ]);
    expect(engine.asked[0].keys).toEqual(expect.arrayContaining(['Anonymous', 'Member', 'user:author']));
    await visitor.read('/@search?Title=ash');
    expect(engine.asked).toHaveLength(1);

    const find = async () => pathsOf(await visitor.read('/@search?SearchableText=ash'));
    expect(await find()).toEqual(['/ash']);
    engine.answer = () => [];
    expect(await find()).toEqual(['/ash']);
    advanceClock(11_000);
    expect(await find()).toEqual([]);
    engine.answer = () => Promise.reject(new Error('Down'));
    advanceClock(11_000);
    expect(await find()).toEqual(['/ash']);
  });
});
