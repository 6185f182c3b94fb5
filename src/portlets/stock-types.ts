import { msg } from '../kernel/translator.ts';
import { field } from '../schema/field-builders.ts';
import type { PortletType } from './definitions.ts';

const MOST_ENTRIES = 50;

const count = field.int({
  title: msg('Number of items'),
  required: true,
  default: 5,
  min: 1,
  max: MOST_ENTRIES,
});

const header = field.textLine({ title: msg('Heading'), maxLength: 200 });

const noThumbs = field.bool({ title: msg('Leave out images'), default: false });

const state = field.tuple(field.choice({ vocabulary: 'plone.app.vocabularies.WorkflowStates' }), {
  title: msg('States'),
  description: msg('With none chosen, readers get all that they may see.'),
});

const searchBase = field.relation({
  title: msg('Events from'),
  description: msg('A folder or a collection. Without one, the whole site.'),
});

export const navigationPortlet = {
  name: 'portlets.Navigation',
  title: msg('Navigation'),
  description: msg('The pages of the section that the reader is in.'),
  fields: {
    name: header,
    root_uid: field.relation({
      title: msg('Top of the tree'),
      description: msg('Without one, the home page.'),
    }),
    includeTop: field.bool({ title: msg('List the top of the tree as well'), default: false }),
    currentFolderOnly: field.bool({ title: msg('Show only the current folder'), default: false }),
    topLevel: field.int({
      title: msg('First level'),
      description: msg('0 starts at the top of the tree, and 1 at the section that the reader is in.'),
      default: 1,
      min: 0,
    }),
    bottomLevel: field.int({
      title: msg('Number of levels'),
      description: msg('0 sets no limit.'),
      default: 0,
      min: 0,
    }),
  },
} satisfies PortletType;

export const newsPortlet = {
  name: 'portlets.News',
  title: msg('News'),
  description: msg('The latest news items.'),
  fields: { count, state: { ...state, default: ['published'] }, no_thumbs: noThumbs },
} satisfies PortletType;

export const eventsPortlet = {
  name: 'portlets.Events',
  title: msg('Upcoming events'),
  description: msg('Events that are under way or still to come.'),
  fields: { count, state, search_base_uid: searchBase },
} satisfies PortletType;

export const calendarPortlet = {
  name: 'portlets.Calendar',
  title: msg('Calendar'),
  description: msg('A month, with its events marked.'),
  fields: { state, search_base_uid: searchBase },
} satisfies PortletType;

export const recentPortlet = {
  name: 'portlets.Recent',
  title: msg('Recent changes'),
  description: msg('The items that were changed last.'),
  fields: { count, no_thumbs: noThumbs },
} satisfies PortletType;

export const reviewPortlet = {
  name: 'portlets.Review',
  title: msg('Review list'),
  description: msg('For reviewers: the items that wait for them.'),
  fields: {},
} satisfies PortletType;

export const loginPortlet = {
  name: 'portlets.Login',
  title: msg('Log in'),
  description: msg('The login form, for those who are not logged in.'),
  fields: {},
} satisfies PortletType;

export const searchPortlet = {
  name: 'portlets.Search',
  title: msg('Search'),
  description: msg('A search box.'),
  fields: {},
} satisfies PortletType;

export const collectionPortlet = {
  name: 'plone.portlet.collection.Collection',
  title: msg('Collection'),
  description: msg('What a collection finds.'),
  fields: {
    header,
    uid: field.relation({ title: msg('Collection'), required: true }),
    limit: field.int({ title: msg('Number of items'), min: 0, max: MOST_ENTRIES }),
    random: field.bool({ title: msg('Pick items at random'), default: false }),
    show_more: field.bool({ title: msg('Link to the collection'), default: true }),
    show_dates: field.bool({ title: msg('Show dates'), default: false }),
    exclude_context: field.bool({ title: msg('Leave out the item that the reader is at'), default: true }),
    no_thumbs: noThumbs,
  },
} satisfies PortletType;

export const staticPortlet = {
  name: 'plone.portlet.static.Static',
  title: msg('Text'),
  description: msg('Text of your own, with links and images.'),
  fields: {
    header,
    // Every page below the item reads it.
    text: field.richText({ title: msg('Text'), required: true, maxLength: 20_000 }),
    omit_border: field.bool({
      title: msg('Show the text alone, without heading and footer'),
      default: false,
    }),
    footer: field.textLine({ title: msg('Footer'), maxLength: 200 }),
    more_url: field.link({ title: msg('Link'), description: msg('Where the heading and the footer lead.') }),
  },
} satisfies PortletType;

export const stockPortletTypes: readonly PortletType[] = [
  navigationPortlet,
  newsPortlet,
  eventsPortlet,
  calendarPortlet,
  recentPortlet,
  reviewPortlet,
  loginPortlet,
  searchPortlet,
  collectionPortlet,
  staticPortlet,
];
