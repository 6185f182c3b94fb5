import { defineBehavior, defineSetting, defineType, type Field, field } from '../../index.ts';

const paths = (title: string, description: string): Field<readonly string[]> =>
  field.list(
    field.textLine({
      validate: (path) => (path.startsWith('/') ? undefined : `'${path}' is not a path, such as /news.`),
    }),
    { title, description, default: [] },
  );

export const BannerBehavior = defineBehavior({
  id: 'wcs.backend.banner.interfaces.IBannerBehavior',
  title: 'Banner',
  description: 'Where on the site an item is shown as a banner.',
  fields: {
    include_paths: paths('Show in', 'Sections such as /news. With none, the banner is shown everywhere.'),
    exclude_paths: paths('Never show in', 'These sections win over those above.'),
  },
});

export const Banner = defineType({
  id: 'Banner',
  title: 'Banner',
  description: 'A notice at the top of all pages, or of some sections.',
  behaviors: [
    'plone.dublincore',
    'plone.namefromtitle',
    'plone.versioning',
    'plone.richtext',
    BannerBehavior.id,
  ],
  globalAllow: false,
  defaultView: 'banner_view',
});

export const BannerFolder = defineType({
  id: 'BannerFolder',
  title: 'Banner folder',
  description: 'Holds the banners of the site, or of one language.',
  behaviors: ['plone.basic', 'plone.namefromtitle', 'plone.excludefromnavigation'],
  container: true,
  allowedTypes: [Banner.id],
  addPermission: 'Manage portal',
  defaultView: 'banner_folder_view',
});

export const bannerType = defineSetting(
  'wcs.backend.banner_portal_type',
  field.textLine({ title: 'Type of banners', required: true }),
  Banner.id,
);

export const bannerFolderId = defineSetting(
  'wcs.backend.banner_folder_id',
  field.asciiLine({
    title: 'Folder of banners',
    description: 'Its short name, in the site root and in the folder of each language.',
    required: true,
  }),
  'banners',
);
