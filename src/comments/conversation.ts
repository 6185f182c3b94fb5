import { locateWith } from '../content/locate.ts';
import { LIMITS } from '../kernel/limits.ts';
import { ROOT_PATH } from '../kernel/paths.ts';
import { can, demand } from '../security/check.ts';
import { VIEW } from '../security/permissions.ts';
import type { Scope } from '../site/scope.ts';
import { type Comment, commentsOn, pendingComments } from '../store/comments.ts';
import type { FullItem, Item } from '../store/item.ts';
import { readItems } from '../store/read-items.ts';
import { isOpenForDiscussion, mayModerate, maySee, VIEW_COMMENTS } from './rights.ts';

export interface ThreadedComment extends Comment {
  /** Those that the actor can't see count too. */
  readonly hasReplies: boolean;
}

/** The comments that the actor may see, each followed by its replies. */
export async function conversationOf(scope: Scope, item: FullItem): Promise<ThreadedComment[]> {
  demand(scope, VIEW, item);
  if (!isOpenForDiscussion(scope, item) || !can(scope, VIEW_COMMENTS, item)) return [];
  return threadsBelow(await commentsOn(scope.db, item.id), null).filter((comment) =>
    maySee(scope, item, comment),
  );
}

/** The replies to a comment at any depth, or for null all comments, in reading order. */
export function threadsBelow(comments: readonly Comment[], parentId: number | null): ThreadedComment[] {
  const replies = new Map<number | null, Comment[]>();
  for (const comment of comments.toReversed()) {
    const siblings = replies.get(comment.parentId) ?? [];
    siblings.push(comment);
    replies.set(comment.parentId, siblings);
  }

  // A loop and not recursion, since a thread can be as deep as it is long.
  const ordered: ThreadedComment[] = [];
  const waiting = [...(replies.get(parentId) ?? [])];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    ordered.push({ ...next, hasReplies: replies.has(next.id) });
    waiting.push(...(replies.get(next.id) ?? []));
  }
  return ordered;
}

/** The comments that wait for this actor, on any item, oldest first. */
export async function moderationQueue(scope: Scope): Promise<{ item: Item; comment: Comment }[]> {
  const { db, site } = scope;
  await locateWith(scope, VIEW, ROOT_PATH);
  const comments = scope.actor.id === null ? [] : await pendingComments(db, site.id, LIMITS.batchSize);
  const items = await readItems(db, site.id, 'id', [...new Set(comments.map((comment) => comment.itemId))]);
  const moderated = new Map(items.filter((item) => mayModerate(scope, item)).map((item) => [item.id, item]));
  return comments.flatMap((comment) => {
    const item = moderated.get(comment.itemId);
    return item ? [{ item, comment }] : [];
  });
}
