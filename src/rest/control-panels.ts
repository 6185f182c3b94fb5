import type { Call, Method, Service } from '../http/route.ts';
import { listChoices, PleachError } from '../kernel/errors.ts';
import type { JsonObject } from '../kernel/json.ts';
import { ROOT_TYPE } from '../schema/content-type.ts';
import { quote } from '../schema/fault.ts';
import { can, demand } from '../security/check.ts';
import { VIEW } from '../security/permissions.ts';
import { controlPanelPoint } from '../setup/control-panels.ts';
import type { Site } from '../site/site.ts';
import { type Panel, panelUrl } from './panel.ts';
import { rulesPanel } from './rules-panel.ts';
import { settingsPanel } from './settings-panel.ts';
import { typesPanel } from './types-panel.ts';

export const SITE_SETUP = 'Plone Site Setup: Overview';

const METHODS: readonly Method[] = ['GET', 'POST', 'PATCH', 'DELETE'];

/** Each panel has a permission of its own, which `dispatch` checks. */
export const controlPanelServices: readonly Service[] = METHODS.map((method) => ({
  name: '@controlpanels',
  method,
  for: ROOT_TYPE,
  permission: VIEW,
  segments: 4,
  handle: (call) => dispatch(call, method),
}));

function dispatch(call: Call, method: Method): unknown {
  const { scope, context, segments } = call;
  const [id, member] = segments;
  const panels = panelsOf(scope.site);
  const panel = panels.find((each) => each.id === id);
  demand(scope, panel?.permission ?? SITE_SETUP, context.item);

  if (!panel) {
    const open = panels.filter(({ permission }) => can(scope, permission, context.item));
    if (id === undefined && method === 'GET') return open.map((each) => summarize(call, each));
    const known = listChoices(open.map((each) => each.id));
    if (id === undefined) throw new PleachError('BadRequest', `Name a control panel: ${known}.`);
    throw new PleachError('NotFound', `There is no control panel ${quote(id)}. Known: ${known}.`);
  }

  if ((member !== undefined && !panel.members) || (segments.length > 2 && panel !== rulesPanel)) {
    throw new PleachError(
      'NotFound',
      `The panel '${panel.id}' has no ${quote(segments.slice(1).join('/'))}.`,
    );
  }
  const handle = member === undefined ? panel.own[method] : panel.members?.[method];
  if (!handle) throw new PleachError('BadRequest', `The panel '${panel.id}' takes no ${method} at this URL.`);
  return handle(call, member ?? '');
}

function panelsOf(site: Site): Panel[] {
  return [
    ...site.registry.all(controlPanelPoint).map((panel) => settingsPanel(site, panel)),
    typesPanel,
    rulesPanel,
  ];
}

function summarize({ scope }: Call, { id, title, group, labels }: Panel): JsonObject {
  return {
    '@id': panelUrl(scope, id),
    group: scope.t(group),
    searchable_text: [title, group, ...labels].map((text) => scope.t(text)),
    title: scope.t(title),
  };
}
