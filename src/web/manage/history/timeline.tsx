import type { VNode } from 'preact';
import { isVersion, timelineOf } from '../../../history/timeline.ts';
import { ACCESS_VERSIONS, INITIAL_COMMENT } from '../../../history/versions.ts';
import type { Reply } from '../../../http/reply.ts';
import type { Call, Route } from '../../../http/route.ts';
import { own } from '../../../kernel/json.ts';
import type { Version } from '../../../store/versions.ts';
import type { HistoryEntry } from '../../../store/workflow-history.ts';
import { workflowOf } from '../../../workflow/binding.ts';
import { When } from '../../parts/dates.tsx';
import { namesOf } from '../people.ts';
import { backToItem, viewUrl } from '../step.tsx';
import { Empty, Icon, sendTask } from '../task.tsx';
import { StateBadge } from '../workflow/state-badge.tsx';
import { ComparisonForm } from './comparison-view.tsx';
import { mayRevert } from './version.tsx';

export const timelineView: Route = {
  name: 'historyview',
  method: 'GET',
  permission: ACCESS_VERSIONS,
  handle: show,
};

async function show(call: Call): Promise<Reply> {
  const { scope, context, t } = call;
  const timeline = await timelineOf(scope, context);
  const versions = timeline.filter(isVersion).toSorted((a, b) => a.number - b.number);
  const latest = versions.at(-1)?.number ?? 0;
  const nameOf = await namesOf(
    call,
    timeline.map(({ actor }) => actor),
  );
  const lines = timeline.map((line) =>
    isVersion(line) ? (
      <VersionLine
        key={line}
        call={call}
        version={line}
        name={nameOf(line.actor)}
        isLatest={line.number === latest}
      />
    ) : (
      <StepLine key={line} call={call} step={line} name={nameOf(line.actor)} />
    ),
  );

  return sendTask(call, {
    title: t('History'),
    template: 'historyview',
    back: backToItem(call),
    content: (
      <div class="step">
        {latest > 0 && <ComparisonForm call={call} versions={versions} from={String(latest - 1)} />}
        {lines.length > 0 ? (
          <ol class="rows card wrapping">{lines}</ol>
        ) : (
          <Empty>{t('This item keeps no versions and has no states.')}</Empty>
        )}
      </div>
    ),
  });
}

interface LineProps {
  readonly call: Call;
  readonly name: string;
}

function VersionLine({
  call,
  name,
  version,
  isLatest,
}: LineProps & { version: Version; isLatest: boolean }): VNode {
  const { t } = call;
  const { number, time, comment } = version;
  const link = (view: string, title: string): VNode => (
    <a class="button quiet small" href={viewUrl(call, view)}>
      {title}
    </a>
  );
  return (
    <li>
      <Icon name="pencil" />
      <div>
        <strong>{t('Version {number}', { number })}</strong> {name} <When call={call} start={time} withTime />
        {comment && <p class="typed-text">{comment === INITIAL_COMMENT ? t(comment) : comment}</p>}
      </div>
      <span class="task-actions">
        {number > 0 && link(`@@history?one=${number}&two=${number - 1}`, t('What changed'))}
        {link(`versions_history_form?version_id=${number}`, t('View'))}
        {!isLatest && mayRevert(call) && link(`revertversion?version_id=${number}`, t('Revert…'))}
      </span>
    </li>
  );
}

function StepLine({ call, name, step }: LineProps & { step: HistoryEntry }): VNode {
  const {
    scope,
    context: { item },
    t,
  } = call;
  const { action, time, comments, state } = step;
  const transitions = workflowOf(scope.site, item)?.transitions;
  return (
    <li>
      <Icon name={action === null ? 'plus' : 'arrow-right'} />
      <div>
        <strong>{action === null ? t('Created') : t(own(transitions, action)?.title ?? action)}</strong>{' '}
        {name} <When call={call} start={time} withTime />
        {comments && <p class="typed-text">{comments}</p>}
      </div>
      <StateBadge call={call} item={{ type: item.type, state }} />
    </li>
  );
}
