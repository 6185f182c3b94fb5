import type { VNode } from 'preact';
import type { Call } from '../../http/route.ts';
import { breadcrumbsOf } from '../../navigation/breadcrumbs.ts';
import { pageUrlOf } from '../../navigation/page-url.ts';
import { navigationTitleOf } from '../../navigation/titles.ts';
import { PUBLIC } from '../../security/permissions.ts';
import { homeUrl } from '../home-url.ts';
import type { Viewlet } from '../viewlets.ts';

export const breadcrumbsViewlet: Viewlet = {
  name: 'plone.path_bar',
  manager: 'plone.abovecontent',
  permission: PUBLIC,
  render: renderBreadcrumbs,
};

function renderBreadcrumbs({ scope, context, request, t }: Call): VNode | null {
  const crumbs = breadcrumbsOf(scope, context);
  if (crumbs.length === 0) return null;
  return (
    <nav id="portal-breadcrumbs" aria-label={t('Breadcrumbs')}>
      <ol>
        <li>
          <a href={homeUrl({ scope, context })}>{t('Home')}</a>
        </li>
        {crumbs.map((item) => {
          const url = pageUrlOf(scope, item);
          return (
            <li key={item.uid}>
              <a href={url} aria-current={url === request.url ? 'page' : undefined}>
                {navigationTitleOf(item)}
              </a>
            </li>
          );
        })}
      </ol>
    </nav>
  );
}
