import { demandAddable } from '../content/containment.ts';
import { locate } from '../content/locate.ts';
import { enqueue, type JobDefinition, jobPoint } from '../jobs/outbox.ts';
import { PleachError } from '../kernel/errors.ts';
import { type Registration, register } from '../kernel/registry.ts';
import { can, demand } from '../security/check.ts';
import { ADD_CONTENT, MODIFY } from '../security/permissions.ts';
import { type Subscriber, subscriberPoint } from '../site/events.ts';
import { type Scope, transact } from '../site/scope.ts';
import {
  type Draft,
  type DraftKey,
  type DraftSummary,
  deleteDraft,
  deleteDraftsOf,
  listDrafts,
  readDraft,
  writeDraft,
} from '../store/drafts.ts';
import type { Item } from '../store/item.ts';
import { readItems } from '../store/read-items.ts';
import { userDeleted } from '../users/events.ts';
import type { User } from '../users/principal.ts';

/** From a draft's last change. */
const LIFETIME_MS = 30 * 24 * 3_600_000;

/** What a draft is of: an item, or with `newType` one that is to be added in it. */
export interface DraftSubject {
  readonly context: Item;
  readonly newType?: string;
}

/** Keeps a form's entries as they are, for the actor alone. Nothing is validated, indexed or announced. */
export function saveDraft(
  outer: Scope,
  { context, newType, title, entries }: DraftSubject & Pick<Draft, 'title' | 'entries'>,
): Promise<void> {
  return transact(outer, async (scope) => {
    const { item } = await locate(scope, context);
    if (newType === undefined) demand(scope, MODIFY, item);
    else demandAddable(scope, item, newType);
    const key = keyOf(scope, { context, newType });
    if (!key) throw new PleachError('Unauthorized', 'Log in to keep a draft.');

    const modified = scope.site.instance.now();
    if (!(await readDraft(scope.db, key))) await enqueue(scope, expiry.name, key, modified + LIFETIME_MS);
    // PostgreSQL's text can't hold NUL. In the entries, JSON escapes it.
    await writeDraft(scope.db, { ...key, title: title.replaceAll('\0', ''), entries, modified });
  });
}

export async function findDraft(scope: Scope, subject: DraftSubject): Promise<Draft | undefined> {
  const key = keyOf(scope, subject);
  return key && readDraft(scope.db, key);
}

export async function discardDraft(scope: Scope, subject: DraftSubject): Promise<void> {
  const key = keyOf(scope, subject);
  if (key) await transact(scope, ({ db }) => deleteDraft(db, key));
}

/** Those that the actor can go on with. The others are kept: the item may come back, or the right. */
export async function ownDrafts(scope: Scope): Promise<(DraftSummary & { context: Item })[]> {
  const { db, site, actor } = scope;
  const drafts = actor.id === null ? [] : await listDrafts(db, site.id, actor.id);
  const uids = drafts.map(({ contextUid }) => contextUid);
  const items = new Map((await readItems(db, site.id, 'uid', uids)).map((item) => [item.uid, item]));
  return drafts.flatMap((draft) => {
    const context = items.get(draft.contextUid);
    return context && can(scope, draft.newType ? ADD_CONTENT : MODIFY, context) ? { ...draft, context } : [];
  });
}

function keyOf({ site, actor }: Scope, { context, newType = '' }: DraftSubject): DraftKey | undefined {
  return actor.id === null
    ? undefined
    : { siteId: site.id, userId: actor.id, contextUid: context.uid, newType };
}

const expiry: JobDefinition<DraftKey> = {
  name: 'pleach.expire-draft',
  run: (key, outer) =>
    transact(outer, async (scope) => {
      const draft = await readDraft(scope.db, key);
      if (!draft) return;
      const due = draft.modified + LIFETIME_MS;
      if (due > scope.site.instance.now()) await enqueue(scope, expiry.name, key, due);
      else await deleteDraft(scope.db, key);
    }),
};

const forgetUser: Subscriber<{ user: User }> = {
  name: 'pleach.drop-drafts',
  event: userDeleted,
  handle: ({ user }, { db, site }) => deleteDraftsOf(db, site.id, user.id),
};

export const draftRegistrations: readonly Registration[] = [
  ...register(jobPoint, [expiry]),
  ...register(subscriberPoint, [forgetUser]),
];
