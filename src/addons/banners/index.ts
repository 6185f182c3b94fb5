import { defineAddon, expander, type Site } from '../../index.ts';
import { Banner, BannerBehavior, BannerFolder, bannerFolderId, bannerType } from './definitions.ts';
import { invalidators } from './invalidate.ts';
import { bannerLayout, folderLayout } from './layouts.tsx';
import { bannersAt } from './select.ts';
import { bannerViewlet } from './viewlet.tsx';

const bannerExpander = expander({
  name: 'banner',
  permission: 'View',
  expand: async ({ site, context }) => ({
    '@id': `${context.url}/@banner`,
    items: await Promise.all(
      (await bannersAt(site, context)).map((banner) => site.content.serialize(banner)),
    ),
  }),
});

export const banners = defineAddon({
  name: 'pleach.banners',
  title: 'Banners',
  description: 'Notices at the top of all pages, or of some sections.',
  install: addFolder,
  types: [Banner, BannerFolder],
  behaviors: [BannerBehavior],
  settings: [bannerType, bannerFolderId],
  controlPanels: [
    {
      id: 'banners',
      title: 'Banners',
      description: 'Which items are banners, and where they are kept.',
      group: 'Add-on Configuration',
      permission: 'Manage portal',
      settings: [bannerType, bannerFolderId],
    },
  ],
  expanders: [bannerExpander],
  subscribers: invalidators,
  layouts: [folderLayout, bannerLayout],
  viewlets: [bannerViewlet],
  resourceDirectory: new URL('resources', import.meta.url),
  resources: [
    { id: '++resource++pleach.banners/banners.css', kind: 'stylesheet' },
    { id: '++resource++pleach.banners/banners.js', kind: 'script' },
  ],
});

async function addFolder(site: Site): Promise<void> {
  const id = site.settings.get(bannerFolderId);
  if (await site.content.get(`/${id}`)) return;
  await site.content.create({
    container: '/',
    type: BannerFolder,
    id,
    title: 'Banners',
    exclude_from_nav: true,
  });
}
