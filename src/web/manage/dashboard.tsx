import type { ComponentChildren, VNode } from 'preact';
import { findItems } from '../../catalog/search.ts';
import { moderationQueue } from '../../comments/conversation.ts';
import { WORKING_COPY } from '../../content/checkout.ts';
import { worklistsFor } from '../../content/worklists.ts';
import { type DraftSubject, discardDraft, ownDrafts } from '../../drafts/drafts.ts';
import type { Reply } from '../../http/reply.ts';
import type { Call, Route } from '../../http/route.ts';
import { pageUrlOf } from '../../navigation/page-url.ts';
import { titleOf } from '../../navigation/titles.ts';
import { typeOf } from '../../schema/content-type.ts';
import { can, notAllowed } from '../../security/check.ts';
import { PUBLIC, VIEW } from '../../security/permissions.ts';
import type { Item } from '../../store/item.ts';
import { siteRoot } from '../../users/authority.ts';
import { formUrlOf } from '../editing/edit-target.ts';
import { entry, readEntries } from '../forms/entries.ts';
import { seeOther } from '../messages.ts';
import { When } from '../parts/dates.tsx';
import { setupUrl } from '../setup/setup-page.tsx';
import { MODERATION } from '../setup/upkeep/moderation.tsx';
import { Icon, sendTask } from './task.tsx';
import { typeIcon } from './type-icon.ts';
import { StateBadge } from './workflow/state-badge.tsx';

/** It shows only what is the actor's own or open to them, so it needs no right on the site root. */
export const dashboardViews: readonly Route[] = [
  { name: 'dashboard', method: 'GET', permission: PUBLIC, handle: show },
  { name: 'dashboard', method: 'POST', permission: PUBLIC, handle: discard },
];

const LATEST = 10;
const QUEUE_SHOWN = 50;

async function show(call: Call): Promise<Reply> {
  const { scope, t } = call;
  if (scope.actor.id === null) throw notAllowed(VIEW);
  const newest = { sort_on: 'modified', sort_order: 'descending' };
  const own = await findItems(scope, { ...newest, Creator: scope.actor.id }, { size: LATEST });
  const recent = await findItems(scope, newest, { size: LATEST });
  const rowsOf = (items: readonly Item[]): VNode[] =>
    items.map((item) => <ItemRow key={item.uid} call={call} item={item} />);

  return sendTask(call, {
    title: t('Dashboard'),
    template: 'dashboard',
    actions: await renderModerationLink(call),
    content: (
      <div class="cards">
        {(await worklistsFor(scope)).map(({ workflow, id, title, items }) => (
          <Card
            key={`${workflow} ${id}`}
            title={`${t(title)} (${items.length})`}
            rows={rowsOf(items.slice(0, QUEUE_SHOWN))}
          />
        ))}
        <Card
          title={t('My drafts')}
          rows={await draftRows(call)}
          empty={t('What you type is kept here until you save it.')}
        />
        <Card title={t('My items')} rows={rowsOf(own)} empty={t('The items that you add appear here.')} />
        <Card title={t('Recently changed')} rows={rowsOf(recent)} />
      </div>
    ),
  });
}

/** A reviewer has no way into Site Setup, where the queue is listed. */
async function renderModerationLink(call: Call): Promise<ComponentChildren> {
  const { scope, t } = call;
  const mayModerate = can(scope, MODERATION.permission, await siteRoot(scope));
  const count = mayModerate ? (await moderationQueue(scope)).length : 0;
  return (
    count > 0 && (
      <a class="button quiet" href={setupUrl(call, MODERATION.name)}>
        {t('{count, plural, one {# comment waits} other {# comments wait}} for review', { count })}
      </a>
    )
  );
}

async function discard(call: Call): Promise<Reply> {
  const { scope, request, t } = call;
  const wanted = entry(await readEntries(call), 'discard');
  const draft = (await ownDrafts(scope)).find((each) => keyOf(each) === wanted);
  if (draft) await discardDraft(scope, draft);
  return seeOther(call, request.url, t('The draft has been discarded.'));
}

function keyOf({ context, newType, translationOf = '' }: DraftSubject): string {
  return `${context.uid} ${newType} ${translationOf}`;
}

async function draftRows(call: Call): Promise<VNode[]> {
  const { scope, request, t } = call;
  return (await ownDrafts(scope)).map((draft) => {
    const { context, newType, modified } = draft;
    const type = typeOf(scope.site.registry, { type: newType || context.type });
    const title = draft.title || (newType ? t('Untitled') : titleOf(context));
    return (
      <li key={keyOf(draft)}>
        <Icon name={typeIcon(type)} />
        <div>
          <a href={formUrlOf(scope, draft)}>{title}</a>
          <When call={call} start={modified} withTime />
        </div>
        <details class="dropdown confirm" name="portal-dropdown">
          <summary class="icon-button" aria-label={t('Discard the draft “{title}”', { title })}>
            <Icon name="trash-2" />
          </summary>
          <form method="post" action={request.url}>
            <button type="submit" name="discard" value={keyOf(draft)} class="button destructive small">
              {t('Discard for good')}
            </button>
          </form>
        </details>
      </li>
    );
  });
}

function Card({
  title,
  rows,
  empty,
}: {
  title: string;
  rows: readonly VNode[];
  empty?: string;
}): ComponentChildren {
  return (
    <section class="card">
      <h2>{title}</h2>
      {rows.length > 0 ? <ul class="rows">{rows}</ul> : <p class="discreet">{empty}</p>}
    </section>
  );
}

function ItemRow({ call, item }: { call: Call; item: Item }): VNode {
  return (
    <li>
      <Icon name={typeIcon(typeOf(call.scope.site.registry, item))} />
      <div>
        <a href={pageUrlOf(call.scope, item)}>{titleOf(item)}</a>
        <When call={call} start={item.modified} withTime />
      </div>
      {item.summary.markers?.includes(WORKING_COPY) ? (
        <span class="badge">{call.t('Working copy')}</span>
      ) : (
        <StateBadge call={call} item={item} />
      )}
    </li>
  );
}
