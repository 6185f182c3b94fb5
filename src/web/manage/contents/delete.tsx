import type { VNode } from 'preact';
import { applyToAll } from '../../../content/bulk.ts';
import { deleteItem } from '../../../content/delete.ts';
import { type Breaches, breachesOf, linkIntegrityChecks } from '../../../content/link-integrity.ts';
import type { Call } from '../../../http/route.ts';
import { pageUrlOf } from '../../../navigation/page-url.ts';
import { titleOf } from '../../../navigation/titles.ts';
import { can } from '../../../security/check.ts';
import { VIEW } from '../../../security/permissions.ts';
import { readSetting } from '../../../site/settings.ts';
import { seeOther } from '../../messages.ts';
import { Notice } from '../../parts/notice.tsx';
import { withTrashNotice } from '../trash/notice.tsx';
import type { BulkAction, Job } from './bulk-action.tsx';
import { ItemList } from './item-list.tsx';

export const deletion: BulkAction = {
  asks: true,
  async describe(job) {
    const { call, items } = job;
    const { scope, t } = call;
    const breaches = await breachesOf(scope, items);
    const ids = new Set(items.map(({ id }) => id));
    const inside = breaches.reduce((sum, each) => sum + (ids.has(each.target.id) ? each.descendants : 0), 0);
    const broken = readSetting(scope.site, linkIntegrityChecks)
      ? breaches.filter(({ sources }) => sources.length > 0)
      : [];
    const count = items.length + inside;
    return {
      title: t('{count, plural, one {Delete this item?} other {Delete these # items?}}', {
        count: items.length,
      }),
      lead:
        inside > 0
          ? t(
              'With all that is inside, {count, number} items go to the trash. They can be restored from there.',
              { count },
            )
          : t(
              '{count, plural, one {It goes} other {They go}} to the trash, and can be restored from there.',
              { count },
            ),
      fields: (
        <>
          <ItemList job={job} />
          {broken.length > 0 && <BrokenLinks call={call} broken={broken} />}
        </>
      ),
      button: broken.length > 0 ? t('Delete and break the links') : t('Delete'),
      isDestructive: true,
    };
  },
  async act(job) {
    const { call, items } = job;
    await applyToAll(call.scope, items, (scope, item) => deleteItem(scope, { item }));
    return seeOther(call, withTrashNotice(placeAfter(job), items.length));
  },
};

function placeAfter({ call: { scope, context }, items, back }: Job): string {
  if (!items.some(({ id }) => id === context.item.id)) return back.url;
  const above = context.ancestors.findLast((item) => can(scope, VIEW, item));
  return above ? pageUrlOf(scope, above) : scope.address.url;
}

function BrokenLinks({ call: { scope, t }, broken }: { call: Call; broken: readonly Breaches[] }): VNode {
  return (
    <Notice kind="warning">
      <p>
        <strong>{t('These links will break.')}</strong>
      </p>
      {broken.map(({ target, sources }) => (
        <div key={target.uid}>
          {t('“{title}” is linked from:', { title: titleOf(target) })}
          <ul>
            {sources.map((source) => (
              <li key={source.uid}>
                <a href={pageUrlOf(scope, source)}>{titleOf(source)}</a>
              </li>
            ))}
          </ul>
        </div>
      ))}
    </Notice>
  );
}
