import type { VNode } from 'preact';
import type { Call } from '../../../http/route.ts';
import { visibleHistory } from '../../../workflow/status.ts';
import { When } from '../../parts/dates.tsx';
import { namesOf } from '../people.ts';
import { StateBadge } from './state-badge.tsx';

export async function renderStateHistory(call: Call): Promise<VNode | undefined> {
  const { scope, context, t } = call;
  const steps = (await visibleHistory(scope, context)).toReversed();
  if (steps.length === 0) return undefined;
  const nameOf = await namesOf(
    call,
    steps.map(({ actor }) => actor),
  );
  return (
    <section class="task-section">
      <h2>{t('Earlier states')}</h2>
      <ul class="rows card">
        {steps.map(({ time, actor, state, comments }) => (
          <li key={time}>
            <div>
              <strong>{nameOf(actor)}</strong> <When call={call} start={time} withTime />
              {comments && <p class="typed-text">{comments}</p>}
            </div>
            <StateBadge call={call} item={{ type: context.item.type, state }} />
          </li>
        ))}
      </ul>
    </section>
  );
}
