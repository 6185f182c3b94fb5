import type { ComponentChildren, VNode } from 'preact';
import { renderToString } from 'preact-render-to-string';
import { Reply } from '../../http/reply.ts';
import type { Call } from '../../http/route.ts';
import { type MainMenu, mainMenu } from '../../navigation/tree.ts';
import { can } from '../../security/check.ts';
import { VIEW } from '../../security/permissions.ts';
import { defaultLanguage, readSetting, siteTitle } from '../../site/settings.ts';
import { textOf } from '../page.ts';
import { cssName } from '../parts/css-name.ts';
import { Breadcrumbs } from './breadcrumbs.tsx';
import { Footer } from './footer.tsx';
import { Header } from './header.tsx';
import { stylesheetUrl } from './stylesheet.ts';

/** What one page has of its own. The frame around it is the same for all. */
export interface Screen {
  readonly title: string;
  readonly description?: string;
  /** The name of the view or layout, for the class `template-*`. */
  readonly template: string;
  readonly content: ComponentChildren;
  readonly status?: number;
}

interface FrameProps {
  readonly call: Call;
  readonly screen: Screen;
  readonly menu: MainMenu | undefined;
}

/** No script at all. Editors' text may have sanitised `style` attributes, and media from elsewhere. */
const POLICY = [
  "default-src 'none'",
  "style-src 'self'",
  "style-src-attr 'unsafe-inline'",
  "img-src 'self' data: https:",
  "media-src 'self' https:",
  'frame-src https:',
  "form-action 'self'",
  "base-uri 'none'",
  "frame-ancestors 'self'",
].join('; ');

/** The actor need not be allowed to view the context: the frame then shows nothing of it. */
export async function sendScreen(call: Call, screen: Screen): Promise<Reply> {
  const { status = 200 } = screen;
  // The fault may lie in the database, so the page that reports it reads nothing.
  const menu = status >= 500 ? undefined : await mainMenu(call.scope, call.context);
  const html = renderToString(<Frame call={call} screen={screen} menu={menu} />);
  return Reply.html(`<!doctype html>${html}`, { status, headers: { 'content-security-policy': POLICY } });
}

function Frame({ call, screen, menu }: FrameProps): VNode {
  const { scope, context } = call;
  const item = can(scope, VIEW, context.item) ? context.item : undefined;
  const site = readSetting(scope.site, siteTitle);
  const classes = [
    `template-${cssName(screen.template)}`,
    item && `portaltype-${cssName(item.type)}`,
    scope.actor.id === null ? 'userrole-anonymous' : 'userrole-authenticated',
  ];

  return (
    <html lang={textOf(item?.values.language) || readSetting(scope.site, defaultLanguage)}>
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{screen.title && screen.title !== site ? `${screen.title} — ${site}` : site}</title>
        {screen.description && <meta name="description" content={screen.description} />}
        <link rel="stylesheet" href={stylesheetUrl(scope.address)} />
      </head>
      <body class={classes.filter(Boolean).join(' ')}>
        <a class="skip-link" href="#content">
          Skip to content
        </a>
        <Header call={call} menu={menu} />
        <main id="portal-column-content">
          <Breadcrumbs call={call} />
          <article id="content">{screen.content}</article>
        </main>
        <Footer call={call} />
      </body>
    </html>
  );
}
