import { addAlias, aliasesOf, MANAGE_ALIASES, removeAlias } from '../../../content/aliases.ts';
import type { Reply } from '../../../http/reply.ts';
import type { Call, Route } from '../../../http/route.ts';
import { PleachError } from '../../../kernel/errors.ts';
import { encodePath } from '../../../kernel/paths.ts';
import { TextInput } from '../../forms/controls.tsx';
import { type Entries, entry } from '../../forms/entries.ts';
import { seeOther } from '../../messages.ts';
import { When } from '../../parts/dates.tsx';
import { backToItem, type Step, stepViews } from '../step.tsx';
import { Empty, Icon } from '../task.tsx';

export const aliasViews: readonly Route[] = stepViews(
  { name: 'manage-aliases', permission: MANAGE_ALIASES },
  describe,
  change,
);

async function describe(call: Call, entries: Entries = {}): Promise<Step> {
  const { scope, context, request, t } = call;
  if (context.item.parentId === null)
    throw new PleachError('NotFound', 'The site root has no aliases of its own.');
  const { aliases } = await aliasesOf(scope, context.item, {});
  return {
    title: t('URL Management'),
    lead: t('Other addresses that lead to this item. Moving or renaming it adds one.'),
    back: backToItem(call),
    above:
      aliases.length === 0 ? (
        <Empty>{t('No other address leads here yet.')}</Empty>
      ) : (
        <form id="aliases" method="post" action={request.url}>
          <ul class="rows card">
            {aliases.map(({ path, created, manual }) => (
              <li key={path}>
                <Icon name="link" />
                <div>
                  <bdi>{path}</bdi> <When call={call} start={created} />
                </div>
                {!manual && <span class="badge">{t('Former address')}</span>}
                <button
                  type="submit"
                  class="small"
                  name="remove"
                  value={encodePath(path)}
                  aria-label={t('Remove {path}', { path })}
                >
                  {t('Remove')}
                </button>
              </li>
            ))}
          </ul>
        </form>
      ),
    fields: (
      <TextInput
        name="redirection"
        label={t('New address')}
        hint={t('A path, such as /news/open-day')}
        value={entry(entries, 'redirection')}
        required
      />
    ),
    button: t('Add'),
  };
}

async function change(call: Call, entries: Entries): Promise<Reply> {
  const { scope, context, request, t } = call;
  const removed = entry(entries, 'remove');
  if (removed) await removeAlias(scope, context.item, removed);
  else await addAlias(scope, context.item, { path: entry(entries, 'redirection') });
  return seeOther(
    call,
    request.url,
    removed ? t('The address has been removed.') : t('The address has been added.'),
  );
}
