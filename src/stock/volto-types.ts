import { ROOT_TYPE } from '../schema/content-type.ts';
import type { TypeDefinition } from '../schema/definitions.ts';
import { classicTypes } from './classic-types.ts';

/** Gives what differs from the classic type, whose behaviors it is passed. */
type Change = (behaviors: readonly string[]) => Partial<TypeDefinition>;

const NOT_IN_MENUS = 'plone.excludefromnavigation';
const DISCUSSION = 'plone.allowdiscussion';
const PREVIEW = 'volto.preview_image_link';

// In the order of the tabs and fields in Plone's forms.
const TEASED = [
  PREVIEW,
  'plone.categorization',
  'plone.publication',
  'plone.ownership',
  'plone.namefromtitle',
  'plone.shortname',
  'volto.navtitle',
  NOT_IN_MENUS,
];
const PAGE = [
  'plone.relateditems',
  'plone.versioning',
  'plone.locking',
  'volto.blocks',
  'plone.constraintypes',
];

/** Pages have blocks in place of rich text, and can hold other items. */
const CHANGES: Readonly<Record<string, Change>> = {
  [ROOT_TYPE]: (classic) => ({
    behaviors: [...without(classic, 'plone.richtext', 'plone.tableofcontents', NOT_IN_MENUS), 'volto.blocks'],
  }),
  Collection: () => ({ globalAllow: false }),
  Document: () => page('plone.basic', ...TEASED, DISCUSSION),
  Event: (classic) =>
    page('plone.basic', ...classic.filter((id) => id.startsWith('plone.event')), ...TEASED, DISCUSSION),
  'News Item': () => page('plone.basic', ...TEASED),
  File: (classic) => ({
    behaviors: [...without(classic, NOT_IN_MENUS, 'plone.shortname'), PREVIEW, 'plone.shortname'],
  }),
  Image: (classic) => ({ behaviors: without(classic, NOT_IN_MENUS) }),
  Link: () => ({ behaviors: ['plone.basic', ...TEASED, 'plone.versioning', DISCUSSION] }),
};

export const voltoTypes: readonly TypeDefinition[] = classicTypes.map((type) => ({
  ...type,
  ...CHANGES[type.id]?.(type.behaviors ?? []),
}));

function page(...first: string[]): Partial<TypeDefinition> {
  return { behaviors: [...first, ...PAGE], container: true };
}

function without(behaviors: readonly string[], ...unwanted: string[]): string[] {
  return behaviors.filter((id) => !unwanted.includes(id));
}
