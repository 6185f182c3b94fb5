import { ACCESS_VERSIONS, isVersioned } from '../../../history/versions.ts';
import { can } from '../../../security/check.ts';
import { Notice } from '../../parts/notice.tsx';
import type { Viewlet } from '../../viewlets.ts';
import { viewUrl } from '../step.tsx';

/** A working copy has a notice of its own, which compares it with the original. */
export const reviewViewlet: Viewlet = {
  name: 'pleach.review',
  manager: 'plone.abovecontent',
  render(call) {
    const {
      scope,
      context: { item },
      screen,
      t,
    } = call;
    if (item.state !== 'pending' || !screen.page || item.properties.baseline) return undefined;
    if (!isVersioned(scope, item)) return undefined;
    if (!can(scope, 'Review portal content', item) || !can(scope, ACCESS_VERSIONS, item)) return undefined;
    return (
      <Notice>
        {t('This item is waiting for review.')}{' '}
        <a href={viewUrl(call, '@@history')}>{t('See what changed')}</a>
      </Notice>
    );
  },
};
