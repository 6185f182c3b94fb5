import { type ItemRef, locateWith } from '../content/locate.ts';
import { PleachError } from '../kernel/errors.ts';
import { LIMITS } from '../kernel/limits.ts';
import { spend } from '../mail/quota.ts';
import { notAllowed } from '../security/check.ts';
import { VIEW } from '../security/permissions.ts';
import { emit, type Subscriber } from '../site/events.ts';
import { type Scope, transact } from '../site/scope.ts';
import { readSetting } from '../site/settings.ts';
import { type Comment, commentsOn, deleteComments, disownComments, writeComment } from '../store/comments.ts';
import type { FullItem } from '../store/item.ts';
import { userDeleted } from '../users/events.ts';
import { loadUser, type User } from '../users/principal.ts';
import { threadsBelow } from './conversation.ts';
import { commentAdded, commentPublished, commentRemoved } from './events.ts';
import {
  demandFollowable,
  isOpenForDiscussion,
  isOwn,
  mayDelete,
  mayEdit,
  mayModerate,
  mayReply,
  maySee,
  REPLY,
  REVIEW_COMMENTS,
} from './rights.ts';
import { moderationEnabled } from './settings.ts';

const VISITORS_QUOTA = { what: 'comments', perHour: 20 };

export interface NewComment {
  readonly item: ItemRef;
  readonly inReplyTo?: number;
  readonly text: string;
  /** What a visitor calls themselves. A user goes by their own name. */
  readonly authorName?: string;
  /** Asks for mail about later comments on the item. */
  readonly notify?: boolean;
  /** The network address that a visitor's comments are counted against. */
  readonly client: string;
}

interface OnComment {
  readonly item: ItemRef;
  readonly id: number;
}

export function addComment(outer: Scope, input: NewComment): Promise<Comment> {
  return inConversation(outer, input.item, async (scope, item, comments) => {
    const { db, site, actor } = scope;
    if (!mayReply(scope, item)) throw notAllowed(REPLY);
    if (comments.length >= LIMITS.commentsPerItem) {
      throw new PleachError(
        'Conflict',
        `An item can have ${LIMITS.commentsPerItem} comments, and this one is full.`,
      );
    }
    const parentId =
      input.inReplyTo === undefined ? null : commentIn(scope, item, comments, input.inReplyTo).id;
    const text = checkedText(input.text);
    if (input.notify) demandFollowable(scope);
    if (actor.id === null) await spend(scope, VISITORS_QUOTA, input.client);

    const now = site.instance.now();
    const comment: Comment = {
      itemId: item.id,
      id: Math.max(now * 1000, (comments.at(-1)?.id ?? 0) + 1),
      parentId,
      authorId: actor.id,
      authorName:
        actor.id === null
          ? visitorsName(input.authorName)
          : ((await loadUser(scope, actor.id))?.title ?? null),
      text,
      pending: Number(needsReview(scope, item)),
      notify: Number(input.notify === true),
      announced: 0,
      created: now,
      modified: now,
    };
    await writeComment(db, site.id, { ...comment, announced: Number(!comment.pending) });
    await emit(scope, commentAdded, { item, comment });
    return comment;
  });
}

/** Under moderation an author's change waits again, or an approved comment could be made to say anything. */
export function editComment(outer: Scope, input: OnComment & { readonly text: string }): Promise<void> {
  return inConversation(outer, input.item, async (scope, item, comments) => {
    const comment = commentIn(scope, item, comments, input.id);
    if (!mayEdit(scope, item, comment)) throw notAllowed('Edit comments');
    const pending = comment.pending || Number(needsReview(scope, item));
    const { site } = scope;
    await writeComment(scope.db, site.id, {
      ...comment,
      text: checkedText(input.text),
      pending,
      modified: site.instance.now(),
    });
  });
}

export function moderateComment(
  outer: Scope,
  input: OnComment & { readonly publish: boolean },
): Promise<void> {
  return inConversation(outer, input.item, async (scope, item, comments) => {
    if (!mayModerate(scope, item)) throw notAllowed(REVIEW_COMMENTS);
    const comment = commentIn(scope, item, comments, input.id);
    const pending = Number(!input.publish);
    if (pending === comment.pending) return;
    // It is being published, or it was.
    await writeComment(scope.db, scope.site.id, { ...comment, pending, announced: 1 });
    if (input.publish) await emit(scope, commentPublished, { item, comment: { ...comment, pending } });
  });
}

/** Starts or stops the mail about what follows one's own comment. Stopping holds for the whole conversation. */
export function followComments(outer: Scope, input: OnComment & { readonly notify: boolean }): Promise<void> {
  return inConversation(outer, input.item, async (scope, item, comments) => {
    const comment = commentIn(scope, item, comments, input.id);
    if (!isOwn(scope, comment))
      throw new PleachError('Forbidden', "Only a comment's author chooses their mail.");
    if (input.notify) demandFollowable(scope);
    const changed = input.notify ? [comment] : comments.filter((each) => each.notify && isOwn(scope, each));
    for (const each of changed)
      await writeComment(scope.db, scope.site.id, { ...each, notify: Number(input.notify) });
  });
}

/** Its replies go with it. */
export function deleteComment(outer: Scope, input: OnComment): Promise<void> {
  return inConversation(outer, input.item, async (scope, item, comments) => {
    const comment = commentIn(scope, item, comments, input.id);
    const replies = threadsBelow(comments, comment.id);
    if (!mayDelete(scope, item, comment, replies.length > 0)) throw notAllowed('Delete comments');
    await deleteComments(
      scope.db,
      item.id,
      [comment, ...replies].map(({ id }) => id),
    );
    await emit(scope, commentRemoved, { item, comment });
  });
}

/** The next user with the same id must not own these. */
export const commentDisowner: Subscriber<{ user: User }> = {
  name: 'pleach.comments',
  event: userDeleted,
  handle: ({ user }, { db, site }) => disownComments(db, site.id, user.id),
};

function inConversation<T>(
  outer: Scope,
  ref: ItemRef,
  work: (scope: Scope, item: FullItem, comments: readonly Comment[]) => Promise<T>,
): Promise<T> {
  return transact(outer, async (scope) => {
    const { item } = await locateWith(scope, VIEW, ref);
    // A moderator can still empty the queue after discussion was switched off.
    if (!isOpenForDiscussion(scope, item) && !mayModerate(scope, item)) {
      throw new PleachError('Unauthorized', 'Comments are switched off for this item, or for the site.');
    }
    return work(scope, item, await commentsOn(scope.db, item.id));
  });
}

function commentIn(scope: Scope, item: FullItem, comments: readonly Comment[], id: number): Comment {
  const comment = comments.find((each) => each.id === id);
  if (comment && maySee(scope, item, comment)) return comment;
  throw new PleachError('NotFound', `${item.path} has no comment ${id}.`);
}

function needsReview(scope: Scope, item: FullItem): boolean {
  return readSetting(scope.site, moderationEnabled) && !mayModerate(scope, item);
}

function checkedText(text: string): string {
  if (text.trim() !== '' && text.length <= LIMITS.commentLength && !text.includes('\0')) return text;
  throw new PleachError(
    'BadRequest',
    `A comment needs text of 1 to ${LIMITS.commentLength} characters, with no NUL.`,
  );
}

function visitorsName(name = ''): string | null {
  return name.replace(/\p{Cc}/gu, ' ').trim() || null;
}
