import type { VNode } from 'preact';
import {
  ACCESS_VERSIONS,
  changesToRevert,
  itemAtVersion,
  REVERT,
  revertItem,
} from '../../../history/versions.ts';
import { Reply } from '../../../http/reply.ts';
import type { Call, Route } from '../../../http/route.ts';
import { parseWholeNumber } from '../../../kernel/input.ts';
import { canonicalJson } from '../../../kernel/json.ts';
import { typeOf } from '../../../schema/content-type.ts';
import { isFileKind } from '../../../schema/field.ts';
import { can, demand } from '../../../security/check.ts';
import { MODIFY } from '../../../security/permissions.ts';
import type { FullItem } from '../../../store/item.ts';
import { sendScreen } from '../../frame/send-screen.tsx';
import { findLayout } from '../../layout.ts';
import { genericLayout } from '../../layouts/generic.tsx';
import { seeOther } from '../../messages.ts';
import { openPage, textOf } from '../../page.ts';
import { formatWhen } from '../../parts/dates.tsx';
import { Notice } from '../../parts/notice.tsx';
import { backToItem, type Step, stepViews, viewUrl } from '../step.tsx';
import { renderComparison } from './comparison.tsx';
import { FilePreview } from './file-preview.tsx';

export const versionViews: readonly Route[] = [
  { name: 'versions_history_form', method: 'GET', permission: ACCESS_VERSIONS, handle: show },
  ...stepViews({ name: 'revertversion', permission: REVERT }, describeReverting, revert),
];

export function mayRevert({ scope, context: { item } }: Call): boolean {
  return can(scope, REVERT, item) && can(scope, MODIFY, item);
}

/** A layout would show today's files, so those that have changed since stand apart. */
async function show(call: Call): Promise<Reply> {
  const { scope, context, t } = call;
  const { registry } = scope.site;
  const { fields, defaultView } = typeOf(registry, context.item);
  const number = numberOf(call);
  const past = await itemAtVersion(scope, context.item, number);
  const replaced = Object.entries(fields).filter(
    ([name, field]) =>
      isFileKind(field.kind) &&
      canonicalJson(past.values[name] ?? null) !== canonicalJson(context.item.values[name] ?? null),
  );
  const item: FullItem = {
    ...past,
    values: { ...past.values, ...Object.fromEntries(replaced.map(([name]) => [name, null])) },
    summary: {
      ...past.summary,
      title: textOf(past.values.title),
      description: textOf(past.values.description),
    },
  };

  const page = await openPage({ ...call, context: { ...context, item } });
  const withFiles = await openPage({ ...call, context: { ...context, item: past } });
  const layout = findLayout(registry, item, item.properties.layout ?? defaultView) ?? genericLayout;
  const body = await layout.render(page);
  return sendScreen(call, {
    title: t('Version {number}', { number }),
    template: layout.name,
    content: (
      <>
        <VersionNotice call={call} time={past.modified} />
        {body instanceof Reply ? await genericLayout.render(page) : body}
        {replaced.map(([name, field]) => (
          <FilePreview key={name} page={withFiles} name={name} field={field} />
        ))}
      </>
    ),
  });
}

function VersionNotice({ call, time }: { call: Call; time: number }): VNode {
  const { t } = call;
  const number = numberOf(call);
  return (
    <Notice kind="warning">
      <p>
        {t('This is version {number}, from {time}.', {
          number,
          time: formatWhen({ call, start: time, withTime: true }),
        })}
      </p>
      <p class="notice-links">
        <a href={viewUrl(call, '@@historyview')}>{t('History')}</a>
        <a href={viewUrl(call, `@@history?two=${number}`)}>{t('Compare with the present')}</a>
        {mayRevert(call) && <a href={viewUrl(call, `revertversion?version_id=${number}`)}>{t('Revert…')}</a>}
      </p>
    </Notice>
  );
}

async function describeReverting(call: Call): Promise<Step> {
  const {
    scope,
    context: { item },
    t,
  } = call;
  demand(scope, MODIFY, item);
  const number = numberOf(call);
  const past = await itemAtVersion(scope, item, number);
  const reverted = { ...item, values: { ...item.values, ...changesToRevert(scope, item, past.values) } };
  return {
    title: t('Revert to version {number}?', { number }),
    lead: t('These changes are saved as a new version. The present one stays in the history.'),
    back: { url: viewUrl(call, '@@historyview'), title: t('History') },
    above: await renderComparison(call, item, reverted),
    button: t('Revert'),
  };
}

async function revert(call: Call): Promise<Reply> {
  const number = numberOf(call);
  await revertItem(call.scope, { item: call.context.item, version: number });
  return seeOther(
    call,
    backToItem(call).url,
    call.t('The item has been reverted to version {number}.', { number }),
  );
}

function numberOf({ request }: Call): number {
  return parseWholeNumber(request.query.get('version_id') ?? '', 'version_id');
}
