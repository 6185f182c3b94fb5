import type { VNode } from 'preact';
import type { Call } from '../../http/route.ts';
import { breadcrumbsOf } from '../../navigation/breadcrumbs.ts';
import { homeOf } from '../../navigation/home.ts';
import { pageUrlOf } from '../../navigation/page-url.ts';
import { navigationTitleOf } from '../../navigation/titles.ts';
import { urlOf } from '../../site/address.ts';

export function Breadcrumbs({ call: { scope, context, request } }: { call: Call }): VNode | null {
  const crumbs = breadcrumbsOf(scope, context);
  if (crumbs.length === 0) return null;
  return (
    <nav id="portal-breadcrumbs" aria-label="Breadcrumbs">
      <ol>
        <li>
          <a href={urlOf(scope.address, homeOf(scope, context).path)}>Home</a>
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
