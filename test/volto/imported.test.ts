import { join } from 'node:path';
import { expect, test } from 'vitest';
import { importSite, openExport } from '../../src/transfer/import-site.ts';
import { FIXTURES, SITE_URL, startSite } from '../harness.ts';
import { startWalk } from './walk.ts';

test.skipIf(!FIXTURES)(
  "every page of Plone's imported demo site shows, and one is edited (skipped without PLONE_FIXTURES)",
  async () => {
    const site = await startSite();
    const source = join(FIXTURES, 'sources/demo.plone.org/exportimport/voltodemo');
    await importSite(await site.scope(), await openExport(source));
    const { items } = await site.visitor.read('/@search?portal_type=Document&sort_on=path&b_size=1000');
    expect(items.length).toBeGreaterThan(5);
    const walk = await startWalk(site);

    const visitor = await walk.open();
    const shown = [];
    for (const item of items) {
      const path = item['@id'].slice(SITE_URL.length);
      await visitor.step(`read ${path}`, async () => {
        await visitor.visit(path);
        expect(await visitor.page.title()).toContain(item.title.trim());
        // Images below the fold load only once they are scrolled to.
        const images = await visitor.page
          .locator('#page-document img[src^="/"]')
          .evaluateAll(async (images) => {
            for (const image of images) image.loading = 'eager';
            await Promise.allSettled(images.map((image) => image.decode()));
            return images.map(({ src, naturalWidth }) => ({ src, loaded: naturalWidth > 0 }));
          });
        shown.push(...images);
      });
    }
    expect(shown.length).toBeGreaterThan(10);
    expect(shown.filter((image) => !image.loaded)).toEqual([]);

    const { page, visit, step, sending } = await walk.open('admin');
    const path = '/block/image-block';
    await step('edit an imported page', async () => {
      const before = await site.admin.read(path);
      await visit(`${path}/edit`);
      await page.locator('.sidebar-container .formtabs').getByText('Page', { exact: true }).click();
      await page.fill('#sidebar-metadata #field-description', 'Blocks side by side.');
      await sending('PATCH', () => page.click('#toolbar-save'));
      expect(await site.admin.read(path)).toMatchObject({
        description: 'Blocks side by side.',
        blocks_layout: before.blocks_layout,
      });
    });
  },
);
