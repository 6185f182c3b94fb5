import type { VNode } from 'preact';
import type { Reply } from '../../../http/reply.ts';
import type { Call, Route } from '../../../http/route.ts';
import { titleOf } from '../../../navigation/titles.ts';
import { can } from '../../../security/check.ts';
import { DELEGATE_ROLES, MODIFY, VIEW } from '../../../security/permissions.ts';
import { urlOf } from '../../../site/address.ts';
import type { Item } from '../../../store/item.ts';
import { explainAccess, type Ground, type Verdict } from '../../../users/explain-access.ts';
import { sendTask } from '../task.tsx';
import { stateTitle } from '../workflow/state-badge.tsx';

export const whyView: Route = {
  name: 'explain-access',
  method: 'GET',
  permission: DELEGATE_ROLES,
  handle: show,
};

/** For a visitor where there is no id. */
export function whyUrl({ scope, context }: Call, id?: string): string {
  const query = id === undefined ? '' : `?principal=${encodeURIComponent(id)}`;
  return `${urlOf(scope.address, context.item.path)}/@@explain-access${query}`;
}

async function show(call: Call): Promise<Reply> {
  const { scope, context, request, t } = call;
  const { item } = context;
  const question = { item, principal: request.query.get('principal'), permissions: [VIEW, MODIFY] };
  const { who, verdicts } = await explainAccess(scope, question);
  return sendTask(call, {
    title: who ? t('What {name} may do here', { name: who.title }) : t('What visitors may do here'),
    template: 'explain-access',
    back: { url: `${urlOf(scope.address, item.path)}/@@sharing`, title: t('Sharing') },
    content: verdicts.map((verdict) => (
      <Explanation key={verdict.permission} call={call} verdict={verdict} />
    )),
  });
}

function Explanation({ call, verdict }: { call: Call; verdict: Verdict }): VNode {
  const { t } = call;
  const { permission, isAllowed, roles, grounds, blocked, blockedAt } = verdict;
  const names = new Intl.ListFormat(t.locale).format(roles.map((role) => t(role)));
  return (
    <section class="card verdict">
      <h2>
        {permission === VIEW ? t('See this item') : t('Edit this item')}{' '}
        <span class={isAllowed ? 'badge good' : 'badge error'}>
          {isAllowed ? t('Allowed') : t('Not allowed')}
        </span>
      </h2>
      <ul>
        {grounds.map((ground) => (
          <li key={ground}>{sayGround(call, ground)}</li>
        ))}
        {!isAllowed && <li>{t('They have none of the roles that allow it here.')}</li>}
        {!isAllowed &&
          blockedAt &&
          blocked.map((ground) => (
            <li key={ground}>
              {sayGround(call, ground)}{' '}
              {t("But {place} doesn't take over sharing from above.", { place: placeOf(call, blockedAt) })}
            </li>
          ))}
      </ul>
      <p class="discreet">
        {sayDecider(call, verdict)}{' '}
        {roles.length > 0 ? t('The roles that allow it: {names}.', { names }) : t('No role allows it.')}
      </p>
    </section>
  );
}

function sayGround(call: Call, { role: id, through, at }: Ground): string {
  const { t } = call;
  if (id === 'Anonymous') return t('Everyone may, even without logging in.');
  if (id === 'Authenticated' && !at) return t('Everyone who is logged in may.');
  const values = { role: t(id), group: through?.title ?? '', place: at ? placeOf(call, at) : '' };
  if (through) {
    return at
      ? t('They are in the group “{group}”, which was given the role {role} on {place}.', values)
      : t('They are in the group “{group}”, which has the role {role} on the whole site.', values);
  }
  return at
    ? t('They were given the role {role} on {place}.', values)
    : t('They have the role {role} on the whole site.', values);
}

function sayDecider(call: Call, { decidedBy }: Verdict): string {
  const { scope, t } = call;
  if (!decidedBy) return t("The site's permissions decide.");
  const { item, byState } = decidedBy;
  const place = placeOf(call, item);
  return byState && can(scope, VIEW, item)
    ? t('The state “{state}” of {place} decides.', { state: stateTitle(call, item), place })
    : t('A setting on {place} decides.', { place });
}

function placeOf({ scope, t }: Call, item: Item): string {
  return can(scope, VIEW, item) ? t('“{title}”', { title: titleOf(item) }) : t('an item further up');
}
