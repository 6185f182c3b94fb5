import type { VNode } from 'preact';
import { bySpecificity } from '../../http/route.ts';
import { portletTypePoint } from '../../portlets/definitions.ts';
import { type PlacedPortlet, portletsAt } from '../../portlets/retrieve.ts';
import { providedBy } from '../../schema/content-type.ts';
import { withDefaults } from '../../schema/parse-values.ts';
import { renderContained } from '../contained.tsx';
import { cssName } from '../parts/css-name.ts';
import { Markup } from '../parts/markup.tsx';
import type { Viewlet, ViewletCall } from '../viewlets.ts';
import { portletRendererPoint } from './renderer.ts';

export const portletViewlets: readonly Viewlet[] = [
  viewletFor('plone.leftcolumn'),
  viewletFor('plone.rightcolumn'),
  { ...viewletFor('plone.footerportlets'), manager: 'plone.portalfooter', before: '*' },
];

function viewletFor(manager: string): Viewlet {
  return {
    name: manager,
    manager,
    render(call) {
      const { purpose, status = 200 } = call.screen;
      const portlets =
        purpose === 'task' || status >= 400 ? [] : portletsAt(call.scope, call.context, manager);
      return portlets.length > 0 ? renderColumn(call, manager, portlets) : null;
    },
  };
}

async function renderColumn(
  call: ViewletCall,
  manager: string,
  portlets: readonly PlacedPortlet[],
): Promise<VNode | null> {
  const { registry } = call.scope.site;
  const renderers = bySpecificity(
    registry.all(portletRendererPoint),
    providedBy(registry, call.context.item),
  );
  const column = cssName(manager.replace('plone.', ''));

  const shown: VNode[] = [];
  for (const [index, { assignment }] of portlets.entries()) {
    // The add-on that brought the type may have been uninstalled.
    const type = registry.get(portletTypePoint, assignment.type);
    const renderer = renderers.find(({ name }) => name === assignment.type);
    if (!type || !renderer) continue;

    const id = `portletwrapper-${column}-${index + 1}`;
    const html = await renderContained(call, `The portlet ${type.name}`, () =>
      renderer.render({ ...call, id, settings: withDefaults(type.fields, assignment.settings) }),
    );
    if (html) shown.push(<Markup key={id} id={id} class="portletWrapper" html={html} />);
  }
  return shown.length > 0 ? <div class={`portlets portlets-${column}`}>{shown}</div> : null;
}
