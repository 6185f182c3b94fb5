import { Reply } from '../http/reply.ts';
import { type Call, type Route, viewPoint } from '../http/route.ts';
import { type Registration, register } from '../kernel/registry.ts';
import { defaultPageOf } from '../navigation/default-page.ts';
import { titleOf } from '../navigation/titles.ts';
import { typeOf } from '../schema/content-type.ts';
import { VIEW } from '../security/permissions.ts';
import { sendScreen } from './frame/screen.tsx';
import { findLayout, type Layout, layoutPoint } from './layout.ts';
import { genericLayout } from './layouts/generic.tsx';
import { openPage } from './page.ts';

const READ = { method: 'GET', permission: VIEW } as const;

/** An item's own URL shows its default page, if it has one. `/view` always shows the item itself. */
export const itemViews: readonly Route[] = [
  {
    ...READ,
    name: '',
    handle: async (call) =>
      showItem({ ...call, context: (await defaultPageOf(call.scope, call.context)) ?? call.context }),
  },
  { ...READ, name: 'view', handle: (call) => showItem(call) },
];

/** Each layout is also the view of its name, as in `/news/summary_view`. */
export function registerLayouts(layouts: readonly Layout[]): Registration[] {
  const views = layouts.map((layout) => ({
    ...READ,
    name: layout.name,
    for: layout.for,
    overrides: layout.overrides,
    handle: (call: Call) => showItem(call, layout),
  }));
  return [...register(layoutPoint, layouts), ...register(viewPoint, views)];
}

async function showItem(call: Call, layout = layoutFor(call)): Promise<Reply> {
  const content = await layout.render(await openPage(call));
  if (content instanceof Reply) return content;

  const { item } = call.context;
  const { description } = item.summary;
  return sendScreen(call, { title: titleOf(item), description, template: layout.name, content });
}

function layoutFor({ scope, context: { item } }: Call): Layout {
  const { registry } = scope.site;
  return (
    findLayout(registry, item, item.properties.layout) ??
    findLayout(registry, item, typeOf(registry, item).defaultView) ??
    genericLayout
  );
}
