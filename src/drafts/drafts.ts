import { demandAddable } from '../content/containment.ts';
import { locate } from '../content/locate.ts';
import { enqueue, type JobDefinition, jobPoint } from '../jobs/outbox.ts';
import { PleachError } from '../kernel/errors.ts';
import { LIMITS } from '../kernel/limits.ts';
import { type Registration, register } from '../kernel/registry.ts';
import { can, demand } from '../security/check.ts';
import { ADD_CONTENT, MODIFY } from '../security/permissions.ts';
import { type Subscriber, subscriberPoint } from '../site/events.ts';
import { type Scope, transactBriefly } from '../site/scope.ts';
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

const LIFETIME_MS = LIMITS.draftDays * 24 * 3_600_000;

/**
 * The ids of the forms that were last saved or cancelled stay in the draft's row, under this entry. A row that holds
 * nothing else is no draft, and has the time 0.
 */
const CLOSED = '_closed';
const MOST_CLOSED = 10;

/** Joins the type and the original in the key of a translation's draft. No type's id has it. */
const OF = '/';

/** What a draft is of: an item, or with `newType` one that is to be added in it. */
export interface DraftSubject {
  readonly context: Item;
  readonly newType?: string;
  /** The UID of the item that the new one translates. */
  readonly translationOf?: string;
}

/** Keeps a form's entries as they are, for the actor alone. Nothing is validated, indexed or announced. */
export function saveDraft(
  outer: Scope,
  { title, entries, ...subject }: DraftSubject & Pick<Draft, 'title' | 'entries'>,
): Promise<void> {
  return transactBriefly(outer, async (scope) => {
    const { item } = await locate(scope, subject.context);
    if (subject.newType === undefined) demand(scope, MODIFY, item);
    else demandAddable(scope, item, subject.newType);
    const key = keyOf(scope, subject);
    if (!key) throw new PleachError('Unauthorized', 'Log in to keep a draft.');

    const closed = await closedForms(scope, key);
    // PostgreSQL's text can't hold NUL. In the entries, JSON escapes it.
    const content = { title: title.replaceAll('\0', ''), entries: { ...entries, [CLOSED]: closed } };
    await write(scope, key, { ...content, modified: scope.site.instance.now() });
  });
}

export async function findDraft(scope: Scope, subject: DraftSubject): Promise<Draft | undefined> {
  const key = keyOf(scope, subject);
  const draft = key && (await readDraft(scope.db, key));
  return draft?.modified ? draft : undefined;
}

/** With the id of a form, that form counts as closed from now on. */
export async function discardDraft(outer: Scope, subject: DraftSubject, form = ''): Promise<void> {
  const key = keyOf(outer, subject);
  if (!key) return;
  await transactBriefly(outer, async (scope) => {
    const closed = [...(await closedForms(scope, key)), form].filter(Boolean).slice(-MOST_CLOSED);
    if (closed.length === 0) await deleteDraft(scope.db, key);
    else await write(scope, key, { title: '', entries: { [CLOSED]: closed }, modified: 0 });
  });
}

/** Whether the form has been saved or cancelled, so that what still comes from it is out of date. */
export async function isFormClosed(scope: Scope, subject: DraftSubject, form: string): Promise<boolean> {
  const key = keyOf(scope, subject);
  return key !== undefined && (await closedForms(scope, key)).includes(form);
}

/** Those that the actor can go on with. The others are kept: the item may come back, or the right. */
export async function ownDrafts(scope: Scope): Promise<(DraftSummary & DraftSubject)[]> {
  const { db, site, actor } = scope;
  const rows = actor.id === null ? [] : await listDrafts(db, site.id, actor.id);
  const drafts = rows.filter(({ modified }) => modified > 0);
  const uids = drafts.map(({ contextUid }) => contextUid);
  const items = new Map((await readItems(db, site.id, 'uid', uids)).map((item) => [item.uid, item]));
  return drafts.flatMap((draft) => {
    const context = items.get(draft.contextUid);
    const [newType = '', translationOf] = draft.newType.split(OF);
    const mayGoOn = context && can(scope, newType ? ADD_CONTENT : MODIFY, context);
    return mayGoOn ? { ...draft, context, newType, translationOf } : [];
  });
}

function keyOf({ site, actor }: Scope, subject: DraftSubject): DraftKey | undefined {
  const newType = [subject.newType, subject.translationOf].filter(Boolean).join(OF);
  return actor.id === null
    ? undefined
    : { siteId: site.id, userId: actor.id, contextUid: subject.context.uid, newType };
}

async function closedForms({ db }: Scope, key: DraftKey): Promise<readonly string[]> {
  return (await readDraft(db, key))?.entries[CLOSED] ?? [];
}

async function write(scope: Scope, key: DraftKey, content: Omit<Draft, keyof DraftKey>): Promise<void> {
  const due = scope.site.instance.now() + LIFETIME_MS;
  if (!(await readDraft(scope.db, key))) await enqueue(scope, expiry.name, key, due);
  await writeDraft(scope.db, { ...key, ...content });
}

const expiry: JobDefinition<DraftKey> = {
  name: 'pleach.expire-draft',
  run: (key, outer) =>
    transactBriefly(outer, async (scope) => {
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
