import { ROOT_TYPE } from '../schema/content-type.ts';
import type { TypeDefinition } from '../schema/definitions.ts';
import { classicTypes } from './classic-types.ts';

interface Change {
  readonly add?: readonly string[];
  readonly remove?: readonly string[];
  readonly set?: Partial<TypeDefinition>;
}

const TEXT = ['plone.richtext', 'plone.tableofcontents'];
const TEASED = ['volto.preview_image_link', 'volto.navtitle'];
const PAGE: Change = {
  add: [...TEASED, 'volto.blocks', 'plone.constraintypes'],
  remove: [...TEXT, 'plone.leadimage'],
  set: { container: true },
};

/** Pages have blocks in place of rich text, and can hold other items. */
const CHANGES: Readonly<Record<string, Change>> = {
  [ROOT_TYPE]: { add: ['volto.blocks'], remove: TEXT },
  Collection: { set: { globalAllow: false } },
  Document: { ...PAGE, add: [...(PAGE.add ?? []), 'plone.allowdiscussion'] },
  Event: PAGE,
  'News Item': PAGE,
  File: { add: ['volto.preview_image_link'], remove: ['plone.excludefromnavigation'] },
  Image: { remove: ['plone.excludefromnavigation'] },
  Link: { add: TEASED },
};

export const voltoTypes: readonly TypeDefinition[] = classicTypes.map((type) => {
  const { add = [], remove = [], set } = CHANGES[type.id] ?? {};
  const kept = (type.behaviors ?? []).filter((id) => !remove.includes(id));
  return { ...type, ...set, behaviors: [...kept, ...add] };
});
