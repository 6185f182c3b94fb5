import type { VNode } from 'preact';
import { CHECK_IN, CHECK_OUT, checkoutOf } from '../../../content/checkout.ts';
import {
  cancelCheckout,
  changesIn,
  checkIn,
  checkOut,
  demandCheckout,
} from '../../../content/working-copy.ts';
import type { Reply } from '../../../http/reply.ts';
import type { Call, Route } from '../../../http/route.ts';
import { pageUrlOf } from '../../../navigation/page-url.ts';
import { titleOf } from '../../../navigation/titles.ts';
import { can, demand } from '../../../security/check.ts';
import { DELETE, MODIFY, VIEW } from '../../../security/permissions.ts';
import { TextInput } from '../../forms/controls.tsx';
import { type Entries, entry } from '../../forms/entries.ts';
import { seeOther } from '../../messages.ts';
import { formatWhen } from '../../parts/dates.tsx';
import { Notice } from '../../parts/notice.tsx';
import type { Viewlet } from '../../viewlets.ts';
import { renderComparison } from '../history/comparison.tsx';
import { namesOf } from '../people.ts';
import { backToItem, type Step, sendStep, stepViews, viewUrl } from '../step.tsx';

export const workingCopyViews: readonly Route[] = [
  ...stepViews({ name: 'content-checkout', permission: CHECK_OUT }, describeCheckout, begin),
  ...stepViews({ name: 'content-checkin', permission: CHECK_IN }, describeCheckin, finish),
  ...stepViews({ name: 'content-cancel-checkout', permission: DELETE }, describeCancelling, cancel),
  { name: 'iterate_diff', method: 'GET', permission: VIEW, handle: compare },
];

export const checkoutViewlet: Viewlet = {
  name: 'plone.app.iterate.info',
  manager: 'plone.abovecontent',
  render: (call) => call.scope.actor.id !== null && call.screen.page && renderNotice(call),
};

function describeCheckout(call: Call): Step {
  const { context, t } = call;
  return {
    title: t('Make a working copy of “{title}”?', { title: titleOf(context.item) }),
    lead: t(
      'You edit a private copy, while readers keep seeing the original. The original is locked until you check the copy in or cancel.',
    ),
    back: backToItem(call),
    button: t('Check out'),
  };
}

async function begin(call: Call): Promise<Reply> {
  const { item } = await checkOut(call.scope, call.context);
  return seeOther(call, pageUrlOf(call.scope, item), call.t('The working copy has been made.'));
}

async function describeCheckin(call: Call, entries: Entries = {}): Promise<Step> {
  const { scope, context, t } = call;
  const checkout = await demandCheckout(scope, context.item);
  const { baseline, copy } = checkout;
  for (const side of [baseline, copy]) demand(scope, VIEW, side);
  const merged = { ...baseline, values: { ...baseline.values, ...changesIn(scope, checkout) } };
  return {
    title: t('Check in'),
    lead: t('These changes go into the original, and the working copy is removed.'),
    back: backToItem(call),
    above: await renderComparison(call, baseline, merged),
    fields: (
      <TextInput
        name="checkin_message"
        label={t('Comment (optional)')}
        hint={t('It appears in the history.')}
        value={entry(entries, 'checkin_message')}
      />
    ),
    button: t('Check in'),
  };
}

async function finish(call: Call, entries: Entries): Promise<Reply> {
  const {
    scope,
    context: { item },
    t,
  } = call;
  const { baseline } = await demandCheckout(scope, item);
  await checkIn(scope, { item, comment: entry(entries, 'checkin_message').trim() });
  return seeOther(call, pageUrlOf(scope, baseline), t('The working copy has been checked in.'));
}

async function describeCancelling(call: Call): Promise<Step> {
  const { scope, context, t } = call;
  await demandCheckout(scope, context.item);
  return {
    title: t('Discard the working copy?'),
    lead: t('It goes to the trash with its changes. The original stays as it is, and is unlocked.'),
    back: backToItem(call),
    button: t('Discard the working copy'),
    isDestructive: true,
  };
}

async function cancel(call: Call): Promise<Reply> {
  const { scope, context, t } = call;
  const { baseline } = await demandCheckout(scope, context.item);
  await cancelCheckout(scope, context);
  const url = can(scope, VIEW, baseline) ? pageUrlOf(scope, baseline) : scope.address.url;
  return seeOther(call, url, t('The working copy is in the trash.'));
}

async function compare(call: Call): Promise<Reply> {
  const { baseline, copy } = await demandCheckout(call.scope, call.context.item);
  const above = await renderComparison(call, baseline, copy);
  return sendStep(call, 'iterate_diff', {
    title: call.t('Changes in the working copy'),
    back: backToItem(call),
    above,
  });
}

/** A reader of the original learns nothing of a copy that is closed to them, unless its lock is in their way. */
async function renderNotice(call: Call): Promise<VNode | undefined> {
  const {
    scope,
    context: { item },
    t,
  } = call;
  const checkout = await checkoutOf(scope, item);
  if (!checkout) return undefined;
  const { baseline, copy } = checkout;
  const isCopy = item.id === copy.id;
  const other = isCopy ? baseline : copy;
  const seesBoth = can(scope, VIEW, other);
  if (!isCopy && !seesBoth && !can(scope, MODIFY, item)) return undefined;

  const creator = baseline.lock?.creator ?? null;
  const values = {
    name: (await namesOf(call, [creator]))(creator),
    time: formatWhen({ call, start: copy.created, withTime: true }),
  };
  return (
    <Notice kind={isCopy ? 'info' : 'warning'}>
      <p>
        {isCopy
          ? t('This is a working copy, which {name} made on {time}.', values)
          : t(
              '{name} checked this item out on {time}. It is locked until the working copy is checked in.',
              values,
            )}
      </p>
      {seesBoth && (
        <p class="notice-links">
          <a href={pageUrlOf(scope, other)}>{isCopy ? t('View the original') : t('View the working copy')}</a>
          <a href={viewUrl(call, '@@iterate_diff')}>{t('See what changed')}</a>
          {isCopy && can(scope, CHECK_IN, item) && can(scope, MODIFY, baseline) && (
            <a href={viewUrl(call, '@@content-checkin')}>{t('Check in')}</a>
          )}
        </p>
      )}
    </Notice>
  );
}
