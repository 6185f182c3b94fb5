import { type BehaviorDefinition, defineBehavior } from '../schema/definitions.ts';
import { field } from '../schema/field-builders.ts';
import { settingsBehavior } from './behaviors.ts';

const PREVIEW = { id: 'preview_image', title: 'Preview image' };

export const voltoBehaviors: readonly BehaviorDefinition[] = [
  defineBehavior({
    id: 'volto.blocks',
    title: 'Blocks',
    fieldsets: [{ id: 'layout', title: 'Layout' }],
    fields: {
      blocks: field.blocks({
        title: 'Blocks',
        fieldset: 'layout',
        default: {},
        missingValue: {},
        searchable: true,
      }),
      blocks_layout: field.json({
        title: 'Blocks Layout',
        fieldset: 'layout',
        default: { items: [] },
        missingValue: { items: [] },
        validate: ({ items }: { items?: unknown }) =>
          Array.isArray(items) ? undefined : "The layout must be an object with the block ids in 'items'.",
      }),
    },
  }),
  defineBehavior({
    id: 'volto.preview_image',
    title: 'Preview Image',
    fieldsets: [PREVIEW],
    fields: {
      preview_image: field.image({ title: 'Preview image', fieldset: PREVIEW.id }),
      preview_caption: field.textLine({ title: 'Preview image caption', fieldset: PREVIEW.id }),
    },
  }),
  defineBehavior({
    id: 'volto.preview_image_link',
    title: 'Preview Image Link',
    fieldsets: [PREVIEW],
    fields: {
      preview_image_link: field.relation({
        title: 'Preview image',
        description: 'Stands for this item in listings and teasers.',
        fieldset: PREVIEW.id,
        vocabulary: 'plone.app.vocabularies.Catalog',
        widgetOptions: {
          frontendOptions: { widget: 'object_browser', widgetProps: { mode: 'image', return: 'single' } },
        },
      }),
      preview_caption_link: field.textLine({ title: 'Preview image caption', fieldset: PREVIEW.id }),
    },
  }),
  defineBehavior({
    id: 'volto.head_title',
    title: 'Kicker field',
    fields: { head_title: field.textLine({ title: 'Kicker', description: 'A short line above the title.' }) },
  }),
  { id: 'volto.kicker', title: 'Kicker field', includes: ['volto.head_title'] },
  settingsBehavior('volto.navtitle', 'Navigation title', {
    nav_title: field.textLine({ title: 'Navigation title' }),
  }),
];
