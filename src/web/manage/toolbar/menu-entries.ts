import { type Call, viewsFor } from '../../../http/route.ts';
import { extensionPoint, type Overriding } from '../../../kernel/registry.ts';
import { actionsFor } from '../../../navigation/actions.ts';
import { providedBy } from '../../../schema/content-type.ts';
import { urlOf } from '../../../site/address.ts';

/** A line in the toolbar's last menu, where an action's condition can't say when it applies. */
export interface MenuEntry extends Overriding {
  /** The view at the context that it leads to. */
  readonly view: string;
  /** In English. */
  readonly title: string;
  /** Asked on every page of everyone who is logged in, so it should cost no statement. */
  applies(call: Call): boolean;
}

export const menuEntryPoint = extensionPoint<MenuEntry>('menu entry', ({ view }) => view);

export interface Offer {
  readonly id: string;
  readonly title: string;
  readonly url: string;
  /** Its view takes only POST, so it must be a button. */
  readonly isWrite: boolean;
}

/** The actions that the actor has in these categories, and then the menu entries under `entries`. */
export function offersFor(call: Call, categories: readonly string[]): Map<string, Offer[]> {
  const { scope, context, t } = call;
  const { registry } = scope.site;
  const provided = providedBy(registry, context.item);
  const offer = ({ id, title, url }: Omit<Offer, 'isWrite'>): Offer => {
    const routes = viewsFor(registry, url.slice(url.lastIndexOf('/') + 1).replace(/^@@/, ''), provided);
    return { id, title, url, isWrite: routes.length > 0 && routes.every(({ method }) => method === 'POST') };
  };

  const itemUrl = urlOf(scope.address, context.item.path);
  const entries = registry
    .all(menuEntryPoint)
    .filter((entry) => entry.applies(call))
    .map(({ view, title }) => ({ id: view, title: t(title), url: `${itemUrl}/@@${view}` }));
  const lists = [...actionsFor(scope, context, categories), ['entries', entries] as const];
  return new Map(lists.map(([category, list]) => [category, list.map(offer)]));
}
