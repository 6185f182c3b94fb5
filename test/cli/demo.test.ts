import { join } from 'node:path';
import { expect, test } from 'vitest';
import { FIXTURES } from '../harness.ts';
import { commandLine, getJson } from './command.ts';

const decode = (text) => text.replaceAll('&amp;', '&');

test.skipIf(!FIXTURES)(
  'the Volto demo site imports and serves whole (skipped without PLONE_FIXTURES)',
  async () => {
    const pleach = await commandLine();
    const imported = await pleach.run([
      'import',
      join(FIXTURES, 'sources/demo.plone.org/exportimport/voltodemo'),
    ]);
    expect([imported.code, imported.stdout]).toEqual([0, expect.stringContaining('Imported 54 items')]);

    const { url } = await pleach.serve();
    const { items } = await (await getJson(`${url}/@search?b_size=100`)).json();
    expect(items).toHaveLength(54);

    const [links, images] = [new Set(), new Set()];
    for (const item of items) {
      expect((await (await getJson(item['@id'])).json()).title).toBe(item.title);
      const page = await fetch(`${item['@id']}/view`, {
        headers: { accept: 'text/html' },
        redirect: 'manual',
      });
      // A Link sends visitors on to its target.
      expect(page.status, item['@id']).toBeLessThan(item['@type'] === 'Link' ? 400 : 201);
      const html = await page.text();
      for (const [, href] of html.matchAll(/<a [^>]*href="([^"#]+)/g))
        links.add(new URL(decode(href), `${url}/`).href);
      for (const [, src] of html.matchAll(/<img [^>]*?\bsrc="([^"]+)/g))
        images.add(new URL(decode(src), `${url}/`).href);
    }

    const ownImages = [...images].filter((src) => src.startsWith(url));
    expect(ownImages.length).toBeGreaterThan(10);
    for (const src of ownImages)
      expect((await fetch(src, { method: 'HEAD' })).headers.get('content-type'), src).toMatch(/^image\//);

    const broken = [];
    const ownLinks = [...links].filter((href) => href.startsWith(url));
    for (const href of ownLinks) {
      if ((await fetch(href, { method: 'HEAD', redirect: 'manual' })).status >= 400)
        broken.push(href.slice(url.length));
    }
    expect(ownLinks.length).toBeGreaterThan(50);
    // The export itself links to these, and doesn't contain them.
    expect(broken.filter((path) => !/^\/(resolveuid\/|de\/das-dlr|example$)/.test(path))).toEqual([]);

    const found = await (await getJson(`${url}/@search?SearchableText=typography`)).json();
    expect(found.items[0]['@id']).toBe(`${url}/content-types/typography`);
  },
  120_000,
);
