import type { VNode } from 'preact';
import type { Call } from '../../../http/route.ts';
import { can } from '../../../security/check.ts';
import { MODIFY } from '../../../security/permissions.ts';
import { urlOf } from '../../../site/address.ts';
import { offeredTransitions } from '../../../workflow/status.ts';
import { TextArea } from '../../forms/controls.tsx';
import { cssName } from '../../parts/css-name.ts';
import { stateTitle } from './state-badge.tsx';

export function stateFormUrl({ scope, context }: Call): string {
  return `${urlOf(scope.address, context.item.path)}/content_status_history`;
}

export function renderStateMenu(call: Call): VNode | undefined {
  const { scope, context, t } = call;
  const { item } = context;
  const transitions = offeredTransitions(scope, context);
  if (item.state === null || (transitions.length === 0 && !can(scope, MODIFY, item))) return undefined;

  return (
    <details id="plone-contentmenu-workflow" class="dropdown" name="portal-dropdown">
      <summary>
        <span class={`state-dot state-${cssName(item.state)}`} aria-hidden="true" />
        <span class="visually-hidden">{t('State')}: </span>
        <span class="state-name">{stateTitle(call, item)}</span>
      </summary>
      <form class="state-menu" method="post" action={stateFormUrl(call)}>
        {transitions.length === 0 ? (
          <p>{t("You can't change this item's state.")}</p>
        ) : (
          <TextArea id="toolbar-comment" name="comment" label={t('Comment (optional)')} rows={2} />
        )}
        {transitions.map(({ id, title, to }) => (
          <button
            key={id}
            type="submit"
            name="workflow_action"
            value={id}
            class={to === 'published' ? 'button' : undefined}
          >
            {t(title)}
          </button>
        ))}
        <a href={stateFormUrl(call)}>{t('Schedule, dates and history…')}</a>
      </form>
    </details>
  );
}
