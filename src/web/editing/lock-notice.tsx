import type { VNode } from 'preact';
import { checkoutOf } from '../../content/checkout.ts';
import { mayLift } from '../../content/lock.ts';
import type { Call } from '../../http/route.ts';
import { pageUrlOf } from '../../navigation/page-url.ts';
import { can } from '../../security/check.ts';
import { MODIFY, VIEW } from '../../security/permissions.ts';
import { namesOf } from '../manage/people.ts';
import { formatWhen } from '../parts/dates.tsx';
import { Notice } from '../parts/notice.tsx';
import type { Viewlet } from '../viewlets.ts';
import { foreignLock } from './edit-lock.ts';

/** On the page, a check-out has a notice of its own. */
export const lockViewlet: Viewlet = {
  name: 'plone.lockinfo',
  manager: 'plone.abovecontenttitle',
  permission: MODIFY,
  render: (call) => !call.context.item.lock?.workingCopy && renderLockNotice(call, { inForm: false }),
};

/** Who keeps the actor from saving the item. Within its form, there is a button to take over. */
export async function renderLockNotice(call: Call, { inForm }: { inForm: boolean }): Promise<VNode | null> {
  const { scope, context, t } = call;
  const lock = foreignLock(scope, context.item);
  if (!lock) return null;
  const nameOf = await namesOf(call, [lock.creator]);
  const facts = {
    user: nameOf(lock.creator),
    time: formatWhen({ call, start: lock.time, withTime: true }),
  };

  if (lock.workingCopy) {
    const copy = (await checkoutOf(scope, context.item))?.copy;
    return (
      <Notice kind="warning">
        {t('{user} checked this item out on {time}. Changes are made in its working copy.', facts)}{' '}
        {copy && can(scope, VIEW, copy) && <a href={pageUrlOf(scope, copy)}>{t('Open the working copy')}</a>}
      </Notice>
    );
  }
  return (
    <Notice kind="warning">
      <p>
        {t('{user} has been editing this item since {time}.', facts)}{' '}
        {inForm && t('You can write a draft, but not save it while they have the item.')}
      </p>
      {inForm && mayLift(scope, lock) && (
        <button type="submit" name="_action" value="take-over">
          {t('Take over')}
        </button>
      )}
    </Notice>
  );
}
