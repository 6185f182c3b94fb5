import type { VNode } from 'preact';
import type { Reply } from '../../http/reply.ts';
import type { Call, Route } from '../../http/route.ts';
import { homeOf } from '../../navigation/home.ts';
import { pageUrlOf } from '../../navigation/page-url.ts';
import { navigationTitleOf } from '../../navigation/titles.ts';
import { type NavigationNode, navigationTree } from '../../navigation/tree.ts';
import { PUBLIC } from '../../security/permissions.ts';
import type { Scope } from '../../site/scope.ts';
import { readSetting } from '../../site/settings.ts';
import { siteMapDepth } from '../../theme/discovery-settings.ts';
import { sendScreen } from '../frame/send-screen.tsx';
import { FirstHeading } from '../parts/heading.tsx';

export const siteMapView: Route = { name: 'sitemap', method: 'GET', permission: PUBLIC, handle: showSiteMap };

async function showSiteMap(call: Call): Promise<Reply> {
  const { scope, context, t } = call;
  const depth = readSetting(scope.site, siteMapDepth);
  const nodes = await navigationTree(scope, context, { below: homeOf(scope, context), depth });
  return sendScreen(call, {
    title: t('Site Map'),
    template: 'sitemap',
    content: (
      <>
        <FirstHeading>{t('Site Map')}</FirstHeading>
        <div id="portal-sitemap">
          {nodes.length > 0 ? (
            <Branches scope={scope} nodes={nodes} />
          ) : (
            <p>{t('There is nothing to list here yet.')}</p>
          )}
        </div>
      </>
    ),
  });
}

function Branches({ scope, nodes }: { scope: Scope; nodes: readonly NavigationNode[] }): VNode {
  return (
    <ul>
      {nodes.map(({ item, children }) => (
        <li key={item.uid}>
          <a href={pageUrlOf(scope, item)}>{navigationTitleOf(item)}</a>
          {children.length > 0 && <Branches scope={scope} nodes={children} />}
        </li>
      ))}
    </ul>
  );
}
