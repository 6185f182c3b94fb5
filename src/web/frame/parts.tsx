import type { Call } from '../../http/route.ts';
import type { JsonObject } from '../../kernel/json.ts';
import { segmentsOf } from '../../kernel/paths.ts';
import { can } from '../../security/check.ts';
import { VIEW } from '../../security/permissions.ts';
import { readSetting, siteTitle } from '../../site/settings.ts';
import { toHtml } from '../contained.tsx';
import { waitingMessage } from '../messages.ts';
import { textOf } from '../page.ts';
import { cssName } from '../parts/css-name.ts';
import { Notice } from '../parts/notice.tsx';
import { withEagerFirstImage } from '../parts/picture.tsx';
import type { Bundle } from '../resources/bundles.ts';
import { scriptSettingsFor } from '../resources/script-settings.ts';
import { bundlesFor } from '../resources/tags.tsx';
import type { Screen } from '../screen.ts';
import { renderViewlets } from '../viewlets.ts';
import { themeBundles } from './theme.tsx';

/** The viewlet manager that fills each region around the content. */
const MANAGERS = {
  head: 'plone.htmlhead',
  toolbar: 'plone.toolbar',
  header: 'plone.portaltop',
  above: 'plone.abovecontent',
  below: 'plone.belowcontent',
  left: 'plone.leftcolumn',
  right: 'plone.rightcolumn',
  footer: 'plone.portalfooter',
} as const;

export type Region = keyof typeof MANAGERS | 'messages' | 'content';

/** All that differs from one page to the next. */
export interface PageParts {
  /** For the window, with the site's. */
  readonly title: string;
  /** Of the item's text, where that isn't the interface's. */
  readonly contentLanguage: string | undefined;
  readonly bodyClass: string;
  readonly bundles: readonly Bundle[];
  readonly settings: JsonObject;
  /** HTML. */
  readonly regions: Readonly<Record<Region, string>>;
}

export async function renderParts(call: Call, screen: Screen): Promise<PageParts> {
  const site = readSetting(call.scope.site, siteTitle);
  const language = textOf(screen.page?.values.language);
  return {
    title: screen.title && screen.title !== site ? `${screen.title} — ${site}` : site,
    contentLanguage: language && language !== call.t.language ? language : undefined,
    bodyClass: bodyClassOf(call, screen),
    bundles: [...(await bundlesFor(call)), ...themeBundles(call.scope.site)],
    settings: { ...scriptSettingsFor(call), ...screen.settings },
    regions: await renderRegions(call, screen),
  };
}

/** As in Plone, `ajax_load` asks for the content alone, to show in an overlay. */
async function renderRegions(call: Call, screen: Screen): Promise<PageParts['regions']> {
  const message = waitingMessage(call);
  const regions: Record<string, string> = {
    content: withEagerFirstImage(toHtml(screen.content)),
    messages: toHtml(message && <Notice kind={message.kind}>{message.text}</Notice>),
  };
  // The fault may lie in the database, so the page that reports it reads nothing.
  const isBare = (screen.status ?? 200) >= 500 || call.request.query.has('ajax_load');
  const viewletCall = Object.assign({}, call, { screen });
  for (const [region, manager] of Object.entries(MANAGERS)) {
    regions[region] = isBare ? '' : await renderViewlets(viewletCall, manager);
  }
  return regions as PageParts['regions'];
}

function bodyClassOf({ scope, context }: Call, { template, purpose = 'read' }: Screen): string {
  const item = can(scope, VIEW, context.item) ? context.item : undefined;
  const [section] = segmentsOf(item?.path ?? '');
  return [
    `template-${cssName(template)}`,
    item && `portaltype-${cssName(item.type)}`,
    `site-${cssName(scope.site.name)}`,
    section && `section-${cssName(section)}`,
    `purpose-${purpose}`,
    scope.actor.id === null ? 'userrole-anonymous' : 'userrole-authenticated',
  ]
    .filter(Boolean)
    .join(' ');
}
