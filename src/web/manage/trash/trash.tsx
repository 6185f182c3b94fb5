import type { VNode } from 'preact';
import { isKeeper, KEEPER, trashOf } from '../../../content/trash.ts';
import type { Reply } from '../../../http/reply.ts';
import type { Call, Route } from '../../../http/route.ts';
import { parseWholeNumber } from '../../../kernel/input.ts';
import { parentPath } from '../../../kernel/paths.ts';
import { msg } from '../../../kernel/translator.ts';
import { typeOf } from '../../../schema/content-type.ts';
import { can } from '../../../security/check.ts';
import { ADD_CONTENT, DELETE, MODIFY, PUBLIC, VIEW } from '../../../security/permissions.ts';
import type { TrashEntry } from '../../../store/trash.ts';
import { formatWhen } from '../../parts/dates.tsx';
import { Pager } from '../../parts/pager.tsx';
import { type SetupPage, sendSetup } from '../../setup/setup-page.tsx';
import { namesOf } from '../people.ts';
import { backToItem, viewUrl } from '../step.tsx';
import { Empty, Icon, sendTask } from '../task.tsx';
import type { MenuEntry } from '../toolbar/menu-entries.ts';
import { typeIcon } from '../type-icon.ts';

const PAGE_SIZE = 50;

/** The same at every item. The operations decide whose entries the actor gets. */
export const trashView: Route = { name: 'trash', method: 'GET', permission: PUBLIC, handle: show };

export const trashPage: SetupPage = {
  name: 'trash',
  title: msg('Trash'),
  description: msg('Restore what was deleted, or delete it for good.'),
  group: 'Content',
  icon: 'trash-2',
  permission: KEEPER,
};

export const trashMenuEntry: MenuEntry = {
  view: 'trash',
  title: trashPage.title,
  applies: ({ scope, context }) =>
    [MODIFY, ADD_CONTENT, DELETE].some((permission) => can(scope, permission, context.item)),
};

async function show(call: Call): Promise<Reply> {
  const { scope, context, request, t } = call;
  const start = parseWholeNumber(request.query.get('b_start') || 0, 'b_start');
  const { entries, total } = await trashOf(scope, { start, size: PAGE_SIZE });
  const keeps = await isKeeper(scope);
  const nameOf = await namesOf(
    call,
    entries.map(({ actor }) => actor),
  );
  const content = (
    <>
      {entries.length === 0 ? (
        <Empty>{t('The trash is empty. Deleted items wait here, and can be restored.')}</Empty>
      ) : (
        <ul class="rows card wrapping">
          {entries.map((entry) => (
            <Row key={entry.id} call={call} entry={entry} name={nameOf(entry.actor)} keeps={keeps} />
          ))}
        </ul>
      )}
      <Pager call={call} parameter="b_start" start={start} size={PAGE_SIZE} total={total} />
    </>
  );
  if (keeps && context.item.parentId === null) return sendSetup(call, trashPage, { content });
  const lead = keeps ? t('Restore what was deleted, or delete it for good.') : t('What you have deleted.');
  const back = can(scope, VIEW, context.item) ? backToItem(call) : undefined;
  return sendTask(call, { title: t('Trash'), lead, template: 'trash', back, content });
}

function Row({
  call,
  entry,
  name,
  keeps,
}: {
  call: Call;
  entry: TrashEntry;
  name: string;
  keeps: boolean;
}): VNode {
  const { scope, t } = call;
  const { id, path, size, time } = entry;
  const title = entry.title || path;
  return (
    <li>
      <Icon name={typeIcon(typeOf(scope.site.registry, entry))} />
      <div>
        <strong>{title}</strong>{' '}
        {size > 1 && (
          <span class="badge">{t('{count, plural, one {# item} other {# items}}', { count: size })}</span>
        )}
        <p class="discreet">
          {t('{name} deleted it from {path} on {time}.', {
            name,
            path: parentPath(path),
            time: formatWhen({ call, start: time, withTime: true }),
          })}
        </p>
      </div>
      <form
        id={`entry-${id}`}
        class="task-actions"
        method="post"
        action={viewUrl(call, `@@trash-restore?id=${id}`)}
        aria-label={title}
      >
        <button type="submit" class="small">
          <Icon name="rotate-ccw" />
          {t('Restore')}
        </button>
        {keeps && (
          <>
            <a class="button quiet small" href={viewUrl(call, `@@trash-restore?id=${id}`)}>
              {t('Restore elsewhere…')}
            </a>
            <a class="button quiet small" href={viewUrl(call, `@@trash-purge?id=${id}`)}>
              {t('Delete for good…')}
            </a>
          </>
        )}
      </form>
    </li>
  );
}
