import { PUBLIC } from '../../security/permissions.ts';
import { readSetting, siteTitle } from '../../site/settings.ts';
import type { Viewlet } from '../viewlets.ts';

export const footerViewlet: Viewlet = {
  name: 'plone.footer',
  manager: 'plone.portalfooter',
  permission: PUBLIC,
  render: ({ scope, t }) => (
    <div id="portal-footer">
      <span>{readSetting(scope.site, siteTitle)}</span>
      <span id="portal-colophon">{t('Powered by Pleach')}</span>
    </div>
  ),
};
