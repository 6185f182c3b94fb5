import { Reply } from '../http/reply.ts';
import { type Call, type Route, viewPoint } from '../http/route.ts';
import { type Registration, register } from '../kernel/registry.ts';
import { defaultPageOf } from '../navigation/default-page.ts';
import { titleOf } from '../navigation/titles.ts';
import { typeOf } from '../schema/content-type.ts';
import { VIEW } from '../security/permissions.ts';
import { sendScreen } from './frame/send-screen.tsx';
import { findLayout, type Layout, layoutPoint } from './layout.ts';
import { genericLayout } from './layouts/generic.tsx';
import { openPage } from './page.ts';
import { Markup } from './parts/markup.tsx';
import { renderViewlets } from './viewlets.ts';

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

export async function showItem(call: Call, layout = layoutFor(call)): Promise<Reply> {
  const { item } = call.context;
  const page = await openPage(call);
  const screen = { title: titleOf(item), description: item.summary.description, template: layout.name, page };
  const viewletCall = Object.assign({}, call, { screen });
  const viewletsIn = (manager: string): Promise<string> => renderViewlets(viewletCall, manager);

  const slots = {
    belowTitle: await viewletsIn('plone.belowcontenttitle'),
    aboveBody: await viewletsIn('plone.abovecontentbody'),
  };
  const body = await layout.render({ slots, ...page });
  if (body instanceof Reply) return body;

  const above = await viewletsIn('plone.abovecontenttitle');
  const below = await viewletsIn('plone.belowcontentbody');
  const content = (
    <>
      {above && <Markup id="viewlet-above-content-title" html={above} />}
      {body}
      {below && <Markup id="viewlet-below-content-body" html={below} />}
    </>
  );
  return sendScreen(call, { content, ...screen });
}

function layoutFor({ scope, context: { item } }: Call): Layout {
  const { registry } = scope.site;
  return (
    findLayout(registry, item, item.properties.layout) ??
    findLayout(registry, item, typeOf(registry, item).defaultView) ??
    genericLayout
  );
}
