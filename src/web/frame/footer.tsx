import type { VNode } from 'preact';
import type { Call } from '../../http/route.ts';
import { actionsFor } from '../../navigation/actions.ts';
import { PUBLIC } from '../../security/permissions.ts';
import { readSetting, siteTitle } from '../../site/settings.ts';
import type { Viewlet } from '../viewlets.ts';

export const footerViewlet: Viewlet = {
  name: 'plone.footer',
  manager: 'plone.portalfooter',
  permission: PUBLIC,
  render: renderFooter,
};

function renderFooter({ scope, context, t }: Call): VNode {
  const actions = actionsFor(scope, context, ['site_actions']).get('site_actions') ?? [];
  return (
    <div id="portal-footer">
      <p id="portal-footer-signature">{readSetting(scope.site, siteTitle)}</p>
      {actions.length > 0 && (
        <ul id="portal-siteactions">
          {actions.map(({ id, title, url }) => (
            <li key={id} id={`siteaction-${id}`}>
              <a href={url}>{t(title)}</a>
            </li>
          ))}
        </ul>
      )}
      <p id="portal-colophon">{t('Powered by Pleach')}</p>
    </div>
  );
}
