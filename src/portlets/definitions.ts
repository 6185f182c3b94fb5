import { listChoices, PleachError } from '../kernel/errors.ts';
import { own } from '../kernel/json.ts';
import { extensionPoint, type Overriding, type Registry } from '../kernel/registry.ts';
import { msg } from '../kernel/translator.ts';
import type { Fields } from '../schema/field.ts';

export const MANAGE_PORTLETS = 'Portlets: Manage portlets';

/** The titles of the places on a page that take portlets, by name. */
export const PORTLET_MANAGERS: Readonly<Record<string, string>> = {
  'plone.leftcolumn': msg('Left column'),
  'plone.rightcolumn': msg('Right column'),
  'plone.footerportlets': msg('Footer'),
};

/** A kind of portlet that editors can add. */
export interface PortletType<F extends Fields = Fields> extends Overriding {
  /** Such as `portlets.News`. */
  readonly name: string;
  readonly title: string;
  readonly description?: string;
  /** Its settings. */
  readonly fields: F;
}

export const portletTypePoint = extensionPoint<PortletType>('portlet type', ({ name }) => name);

export function portletTypeNamed(registry: Registry, name: string): PortletType {
  const type = registry.get(portletTypePoint, name);
  if (type) return type;
  const known = listChoices(registry.all(portletTypePoint).map((each) => each.name));
  throw new PleachError('BadRequest', `There is no portlet type '${name}'. Known: ${known}.`);
}

export function demandManager(name: string): void {
  if (own(PORTLET_MANAGERS, name)) return;
  const known = listChoices(Object.keys(PORTLET_MANAGERS));
  throw new PleachError('BadRequest', `There is no portlet manager '${name}'. Known: ${known}.`);
}
