import { Notice } from '../../parts/notice.tsx';
import type { Viewlet } from '../../viewlets.ts';
import { viewUrl } from '../step.tsx';

const PARAMETER = 'trashed';

/** Says what was deleted, with the way back. A status message can't hold a link. */
export const trashedViewlet: Viewlet = {
  name: 'pleach.trashed',
  manager: 'plone.abovecontent',
  render(call) {
    const { scope, request, t } = call;
    const count = scope.actor.id === null ? 0 : Number(request.query.get(PARAMETER));
    if (!Number.isInteger(count) || count <= 0) return undefined;
    return (
      <Notice>
        {t('{count, plural, one {# item has} other {# items have}} been deleted.', { count })}{' '}
        <a href={viewUrl(call, '@@trash')}>{t('Open the trash')}</a>
      </Notice>
    );
  },
};

export function withTrashNotice(url: string, count: number): string {
  return `${url}${url.includes('?') ? '&' : '?'}${PARAMETER}=${count}`;
}
