import type { ComponentChildren } from 'preact';
import type { Reply } from '../http/reply.ts';
import { bySpecificity } from '../http/route.ts';
import { extensionPoint, type Overriding, type Registry } from '../kernel/registry.ts';
import { providedBy } from '../schema/content-type.ts';
import type { Item } from '../store/item.ts';
import type { Page } from './page.ts';

type Rendered = ComponentChildren | Reply;

/** One way to show an item. Types name theirs in `defaultView` and `views`. */
export interface Layout extends Overriding {
  readonly name: string;
  /** A type, behavior or marker that the item must provide. Any item unless given. */
  readonly for?: string;
  /** Gives what goes into `#content`, or a reply of its own. It reads all it needs first: components can't wait. */
  render(page: Page): Rendered | Promise<Rendered>;
}

export const layoutPoint = extensionPoint<Layout>('layout', (layout) =>
  layout.for ? `${layout.name} for ${layout.for}` : layout.name,
);

export function findLayout(registry: Registry, item: Item, name: string | undefined): Layout | undefined {
  const named = registry.derive(allLayouts).filter((layout) => layout.name === name);
  return bySpecificity(named, providedBy(registry, item))[0];
}

const allLayouts = (registry: Registry): Layout[] => registry.all(layoutPoint);
