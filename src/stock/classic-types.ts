import { NAVIGATION_ROOT, ROOT_TYPE } from '../schema/content-type.ts';
import type { TypeDefinition } from '../schema/definitions.ts';
import { field } from '../schema/field-builders.ts';
import { description } from './dublin-core.ts';

const LISTINGS = ['album_view', 'full_view', 'listing_view', 'summary_view', 'tabular_view', 'event_listing'];

// The order of a type's behaviors is that of the tabs and fields in its forms.
const NAMED = ['plone.namefromtitle', 'plone.shortname', 'plone.excludefromnavigation'];
const NAMED_LAST = ['plone.namefromtitle', 'plone.excludefromnavigation', 'plone.shortname'];
const UPLOADED = [
  'plone.categorization',
  'plone.publication',
  'plone.ownership',
  'plone.namefromfilename',
  'plone.shortname',
  'plone.excludefromnavigation',
  'plone.relateditems',
];
const ARTICLE = ['plone.richtext', 'plone.relateditems', 'plone.versioning', 'plone.locking'];

/** An upload with no title takes its file's name. */
const uploadFields = {
  title: field.textLine({ title: 'Title', maxLength: 1024, missingValue: '' }),
  description: { ...description, title: 'Description' },
};

function stockType(id: string, definition: Omit<TypeDefinition, 'id'>): TypeDefinition {
  return {
    id,
    addPermission: `plone.app.contenttypes: Add ${id}`,
    provides: [`plone.app.contenttypes.interfaces.I${id.replace(' ', '')}`],
    ...definition,
  };
}

export const classicTypes: readonly TypeDefinition[] = [
  {
    id: ROOT_TYPE,
    behaviors: [
      'plone.dublincore',
      'plone.richtext',
      'plone.relateditems',
      'plone.locking',
      'plone.excludefromnavigation',
      'plone.tableofcontents',
    ],
    provides: [NAVIGATION_ROOT, 'plone.base.interfaces.siteroot.IPloneSiteRoot'],
    container: true,
    globalAllow: false,
    workflow: null,
    defaultView: 'document_view',
    views: ['document_view', ...LISTINGS],
  },
  stockType('Collection', {
    behaviors: [
      'plone.collection',
      ...NAMED,
      'plone.dublincore',
      'plone.richtext',
      'plone.relateditems',
      'plone.locking',
    ],
    defaultView: 'listing_view',
    views: LISTINGS,
  }),
  stockType('Document', {
    title: 'Page',
    behaviors: [...NAMED_LAST, 'plone.dublincore', ...ARTICLE, 'plone.tableofcontents'],
    defaultView: 'document_view',
  }),
  stockType('Folder', {
    behaviors: [
      'plone.dublincore',
      ...NAMED_LAST,
      'plone.constraintypes',
      'plone.relateditems',
      'plone.nextprevioustoggle',
    ],
    container: true,
    defaultView: 'listing_view',
    views: LISTINGS,
  }),
  stockType('Link', {
    behaviors: [...NAMED, 'plone.dublincore', 'plone.versioning'],
    fields: { remoteUrl: field.link({ title: 'URL', required: true }) },
    defaultView: 'link_redirect_view',
  }),
  stockType('File', {
    description: 'A file for visitors to download.',
    behaviors: UPLOADED,
    fields: {
      ...uploadFields,
      file: field.file({ title: 'File', required: true, primary: true, searchable: true }),
    },
    workflow: null,
    defaultView: 'file_view',
  }),
  stockType('Image', {
    description: 'A picture for pages and albums.',
    behaviors: UPLOADED,
    fields: { ...uploadFields, image: field.image({ title: 'Image', required: true, primary: true }) },
    workflow: null,
    defaultView: 'image_view',
  }),
  stockType('News Item', {
    behaviors: ['plone.dublincore', ...NAMED, ...ARTICLE, 'plone.leadimage'],
    defaultView: 'newsitem_view',
  }),
  stockType('Event', {
    description: 'Something that happens at a time and place.',
    behaviors: [
      'plone.eventbasic',
      'plone.eventrecurrence',
      'plone.eventlocation',
      'plone.eventattendees',
      'plone.eventcontact',
      'plone.dublincore',
      'plone.allowdiscussion',
      ...NAMED_LAST,
      ...ARTICLE,
    ],
    defaultView: 'event_view',
  }),
];
