import { bySpecificity, type Call } from '../http/route.ts';
import { inWishedOrder, type Placed } from '../kernel/ordering.ts';
import { extensionPoint, type Overriding, type Registry } from '../kernel/registry.ts';
import { providedBy } from '../schema/content-type.ts';
import { can } from '../security/check.ts';
import { VIEW } from '../security/permissions.ts';
import { viewletOrderPoint } from '../theme/viewlet-order.ts';
import { type Rendered, renderContained } from './contained.tsx';
import type { Page } from './page.ts';
import type { ScreenInfo } from './screen.ts';

export interface ViewletCall extends Call {
  readonly screen: ScreenInfo;
}

/** A piece of the page around the content. Its manager says where it goes. */
export interface Viewlet extends Overriding, Placed {
  readonly name: string;
  /** Such as `plone.portalheader`. */
  readonly manager: string;
  /** A type, behavior or marker. Among viewlets of one name, that with the most specific `for` counts. */
  readonly for?: string;
  /** On the context. View unless given: a page that refuses an item has a frame too. */
  readonly permission?: string;
  /** Gives nothing where there is nothing to show. What it throws costs only this viewlet. */
  render(call: ViewletCall): Rendered;
}

export const viewletPoint = extensionPoint<Viewlet>(
  'viewlet',
  (viewlet) => `${viewlet.name} in ${viewlet.manager}${viewlet.for ? ` for ${viewlet.for}` : ''}`,
);

/** A viewlet for screens that show their item, and not some form or list about it. */
export function onItemPages(manager: string, name: string, render: (page: Page) => Rendered): Viewlet {
  return { name, manager, render: ({ screen }) => screen.page && render(screen.page) };
}

/** The HTML of a manager's viewlets. Any name is a manager, so a viewlet can hold viewlets of its own. */
export async function renderViewlets(call: ViewletCall, manager: string): Promise<string> {
  const { scope, context } = call;
  const { registry } = scope.site;
  let html = '';
  for (const variants of registry.derive(byManager).get(manager) ?? []) {
    const viewlet = variants.some((each) => each.for !== undefined)
      ? bySpecificity(variants, providedBy(registry, context.item))[0]
      : variants[0];
    if (!viewlet || !can(scope, viewlet.permission ?? VIEW, context.item)) continue;
    html += await renderContained(call, `The viewlet ${viewlet.name}`, () => viewlet.render(call));
  }
  return html;
}

/** In order and without the hidden ones, each with its variants. */
function byManager(registry: Registry): Map<string, Viewlet[][]> {
  const viewlets = registry.all(viewletPoint);
  const managers = [...new Set(viewlets.map(({ manager }) => manager))];
  return new Map(
    managers.map((manager) => {
      const own = viewlets.filter((viewlet) => viewlet.manager === manager);
      const { order = [], hidden = [] } = registry.get(viewletOrderPoint, manager) ?? {};
      const names = new Set([...order, ...inWishedOrder(own, ({ name }) => name).map(({ name }) => name)]);
      const shown = [...names].filter((name) => !hidden.includes(name));
      return [manager, shown.map((name) => own.filter((viewlet) => viewlet.name === name))];
    }),
  );
}
