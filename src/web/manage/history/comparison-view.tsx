import type { VNode } from 'preact';
import { lastPublishedVersion } from '../../../history/timeline.ts';
import { ACCESS_VERSIONS, itemAtVersion, versionsOf } from '../../../history/versions.ts';
import type { Reply } from '../../../http/reply.ts';
import type { Call, Route } from '../../../http/route.ts';
import { parseWholeNumber } from '../../../kernel/input.ts';
import type { FullItem } from '../../../store/item.ts';
import type { Version } from '../../../store/versions.ts';
import { Select } from '../../forms/controls.tsx';
import { formatWhen } from '../../parts/dates.tsx';
import { viewUrl } from '../step.tsx';
import { sendTask } from '../task.tsx';
import { renderComparison } from './comparison.tsx';

const CURRENT = 'current';

/** As in Plone, `one` is the later side and `two` the earlier. Without them, it shows what a reviewer has to judge. */
export const comparisonView: Route = {
  name: 'history',
  method: 'GET',
  permission: ACCESS_VERSIONS,
  handle: show,
};

interface Choice {
  readonly call: Call;
  readonly versions: readonly Version[];
  readonly from: string;
  readonly to?: string;
}

export function ComparisonForm({ call, versions, from, to = CURRENT }: Choice): VNode {
  const { t } = call;
  const options = [
    { value: CURRENT, label: t('The present') },
    ...versions.toReversed().map(({ number, time }) => ({
      value: String(number),
      label: t('Version {number}, {time}', {
        number,
        time: formatWhen({ call, start: time, withTime: true }),
      }),
    })),
  ];
  return (
    <form id="compare" class="toolstrip compare" method="get" action={viewUrl(call, '@@history')}>
      <Select name="two" label={t('Earlier')} value={from} options={options} />
      <Select name="one" label={t('Later')} value={to} options={options} />
      <button type="submit">{t('Compare')}</button>
    </form>
  );
}

async function show(call: Call): Promise<Reply> {
  const { scope, context, request, t } = call;
  const versions = await versionsOf(scope, context.item);
  const from = request.query.get('two') ?? String(await lastPublishedVersion(scope, context));
  const to = request.query.get('one') ?? CURRENT;
  const at = async (version: string): Promise<FullItem> =>
    version === CURRENT
      ? context.item
      : itemAtVersion(scope, context.item, parseWholeNumber(version, 'version'));

  return sendTask(call, {
    title: t('What changed'),
    template: 'history',
    back: { url: viewUrl(call, '@@historyview'), title: t('History') },
    content: (
      <div class="step">
        <ComparisonForm call={call} versions={versions} from={from} to={to} />
        {await renderComparison(call, await at(from), await at(to))}
      </div>
    ),
  });
}
