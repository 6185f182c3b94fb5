import { field } from '../schema/field-builders.ts';
import { defineSetting, type Setting } from '../site/settings.ts';

export const displayedTypes = defineSetting(
  'plone.displayed_types',
  field.tuple(field.textLine(), { title: 'Types in menus' }),
  ['Link', 'News Item', 'Folder', 'Document', 'Event', 'Collection'],
);

export const showExcludedItems = defineSetting(
  'plone.show_excluded_items',
  field.bool({
    title: 'Show excluded items on the way',
    description: 'An item that is excluded from navigation appears while the reader is at it or inside it.',
  }),
  false,
);

export const generateTabs = defineSetting(
  'plone.generate_tabs',
  field.bool({
    title: 'Make the main menu from content',
    description: 'Otherwise it holds only the actions of the category portal_tabs.',
  }),
  true,
);

export const nonfolderishTabs = defineSetting(
  'plone.nonfolderish_tabs',
  field.bool({ title: "Show items that can't hold others" }),
  true,
);

export const filterOnWorkflow = defineSetting(
  'plone.filter_on_workflow',
  field.bool({ title: 'Show only items in certain states' }),
  false,
);

export const statesToShow = defineSetting(
  'plone.workflow_states_to_show',
  field.tuple(field.textLine(), { title: 'States in menus' }),
  [],
);

export const navigationDepth = defineSetting(
  'plone.navigation_depth',
  field.int({ title: 'Levels in the main menu', min: 1, max: 5 }),
  3,
);

export const navigationSettings: readonly Setting[] = [
  navigationDepth,
  displayedTypes,
  showExcludedItems,
  generateTabs,
  nonfolderishTabs,
  filterOnWorkflow,
  statesToShow,
];
