import type { VNode } from 'preact';
import type { Call } from '../../http/route.ts';
import { pageUrlOf } from '../../navigation/page-url.ts';
import { navigationTitleOf } from '../../navigation/titles.ts';
import { mainMenu } from '../../navigation/tree.ts';
import { PUBLIC } from '../../security/permissions.ts';
import type { Viewlet } from '../viewlets.ts';

export const mainMenuViewlet: Viewlet = {
  name: 'plone.global_sections',
  manager: 'plone.portaltop',
  permission: PUBLIC,
  render: renderMenu,
};

async function renderMenu({ scope, context, request, t }: Call): Promise<VNode> {
  const menu = await mainMenu(scope, context);
  const entries = [
    ...menu.tabs.map((tab) => ({ ...tab, title: t(tab.title), isCurrent: tab.url === request.url })),
    ...menu.nodes.map(({ item, isOnPath }) => ({
      id: item.name,
      title: navigationTitleOf(item),
      url: pageUrlOf(scope, item),
      isCurrent: isOnPath,
    })),
  ];
  return (
    <nav id="portal-mainnavigation" aria-label={t('Main menu')}>
      <ul id="portal-globalnav">
        {entries.map(({ id, title, url, isCurrent }) => (
          <li key={id}>
            <a href={url} aria-current={isCurrent ? 'true' : undefined}>
              {title}
            </a>
          </li>
        ))}
      </ul>
    </nav>
  );
}
