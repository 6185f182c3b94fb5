import { NAVIGATION_ROOT } from '../schema/content-type.ts';
import { type BehaviorDefinition, defineBehavior } from '../schema/definitions.ts';
import type { Fields } from '../schema/field.ts';
import { field } from '../schema/field-builders.ts';
import { CATEGORIZATION } from './dublin-core.ts';

/** A behavior whose fields all sit on the Settings tab. */
export function settingsBehavior(id: string, title: string, fields: Fields): BehaviorDefinition {
  const placed = Object.entries(fields).map(([name, each]) => [name, { fieldset: 'settings', ...each }]);
  return {
    id,
    title,
    fieldsets: [{ id: 'settings', title: 'Settings' }],
    fields: Object.fromEntries(placed),
  };
}

export const behaviors: readonly BehaviorDefinition[] = [
  { id: 'plone.namefromtitle', title: 'Name from title' },
  { id: 'plone.namefromfilename', title: 'Name from file name' },
  { id: 'plone.navigationroot', title: 'Navigation root', provides: [NAVIGATION_ROOT] },
  { id: 'plone.constraintypes', title: 'Folder Addable Constrains' },
  { id: 'plone.locking', title: 'Locking' },
  { id: 'plone.textindexer', title: 'Full-Text Indexing' },

  settingsBehavior('plone.shortname', 'Short name', {
    id: field.textLine({
      title: 'Short name',
      description: "The last part of the item's address.",
      transient: true,
    }),
  }),
  settingsBehavior('plone.excludefromnavigation', 'Exclude From navigation', {
    exclude_from_nav: field.bool({
      title: 'Exclude from navigation',
      description: 'Keeps the item out of menus.',
      default: false,
    }),
  }),
  settingsBehavior('plone.allowdiscussion', 'Allow discussion', {
    allow_discussion: field.bool({ title: 'Allow discussion', default: false }),
  }),
  settingsBehavior('plone.tableofcontents', 'Table of contents', {
    table_of_contents: field.bool({
      title: 'Table of contents',
      description: 'Lists the headings at the top of the page.',
    }),
  }),
  settingsBehavior('plone.nextprevioustoggle', 'Next previous navigation toggle', {
    nextPreviousEnabled: field.bool({
      title: 'Enable next previous navigation',
      description: 'Links each item in this folder to its neighbours.',
      default: false,
    }),
  }),
  settingsBehavior('plone.versioning', 'Versioning', {
    changeNote: field.textLine({
      title: 'Change Note',
      description: 'What you changed, and why.',
      fieldset: 'default',
      after: '*',
      missingValue: '',
      transient: true,
    }),
    versioning_enabled: field.bool({ title: 'Versioning enabled', default: true }),
  }),

  defineBehavior({
    id: 'plone.richtext',
    title: 'RichText',
    fields: { text: field.richText({ title: 'Text', searchable: true, primary: true }) },
  }),
  defineBehavior({
    id: 'plone.relateditems',
    title: 'Related items',
    fieldsets: [CATEGORIZATION],
    fields: {
      relatedItems: field.relationList({
        title: 'Related Items',
        fieldset: 'categorization',
        default: [],
        vocabulary: 'plone.app.vocabularies.Catalog',
        widgetOptions: { pattern_options: { recentlyUsed: true } },
      }),
    },
  }),
  defineBehavior({
    id: 'plone.leadimage',
    title: 'Lead Image',
    fields: {
      image: field.image({ title: 'Lead Image' }),
      image_caption: field.textLine({ title: 'Lead Image Caption' }),
    },
  }),
  defineBehavior({
    id: 'plone.collection',
    title: 'Collection',
    fields: {
      query: field.list(field.dict(field.json(), { keyType: field.textLine() }), {
        title: 'Search terms',
        description: 'An item is listed if it meets all of these.',
        widget: 'querystring',
      }),
      sort_on: field.textLine({ title: 'Sort on' }),
      sort_reversed: field.bool({ title: 'Reversed order' }),
      limit: field.int({ title: 'Limit', description: 'The most items in all.', min: 1, default: 1000 }),
      item_count: field.int({
        title: 'Item count',
        description: 'The most items on one page.',
        min: 1,
        default: 30,
      }),
      customViewFields: field.list(field.choice({ vocabulary: 'plone.app.vocabularies.MetadataFields' }), {
        title: 'Table Columns',
        description: 'What the table layout shows.',
        default: ['Title', 'Creator', 'Type', 'ModificationDate'],
      }),
    },
  }),
];
