import { own } from '../../kernel/json.ts';
import { ROOT_TYPE } from '../../schema/content-type.ts';
import type { TypeDefinition } from '../../schema/definitions.ts';
import { idOf } from '../../schema/interfaces.ts';

/** What a Python class means for a type. */
export interface StockClass {
  readonly container: boolean;
  readonly provides?: string;
}

const ITEM = 'plone.dexterity.content.Item';
const CONTAINER = 'plone.dexterity.content.Container';
const SITE = 'Products.CMFPlone.Portal.PloneSite';

const marker = (name: string): string => `plone.app.contenttypes.interfaces.I${name}`;

const CLASSES: Readonly<Record<string, StockClass>> = {
  [ITEM]: { container: false },
  [CONTAINER]: { container: true },
  [SITE]: { container: true },
  ...Object.fromEntries(
    ['Collection', 'Document', 'Event', 'File', 'Folder', 'Image', 'Link', 'NewsItem'].map((name) => [
      `plone.app.contenttypes.content.${name}`,
      { container: name === 'Folder', provides: marker(name) },
    ]),
  ),
  ...Object.fromEntries(
    ['Document', 'Event', 'NewsItem'].map((name) => [
      `plone.volto.content.Folderish${name}`,
      { container: true, provides: marker(name) },
    ]),
  ),
};

export function stockClass(name: string): StockClass | undefined {
  return own(CLASSES, name);
}

/** The stock class that says the most about a type. */
export function classOf({ id, container = false, provides = [] }: TypeDefinition): string {
  if (id === ROOT_TYPE) return SITE;
  const markers = provides.map(idOf);
  const fitting = Object.entries(CLASSES).find(
    ([, each]) => each.container === container && each.provides && markers.includes(each.provides),
  );
  return fitting?.[0] ?? (container ? CONTAINER : ITEM);
}

/** For a class from Python: only a container has a reason to allow anything inside. */
export function looksLikeContainer({ allowedTypes }: TypeDefinition): boolean {
  return allowedTypes === undefined || allowedTypes.length > 0;
}
