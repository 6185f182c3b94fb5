import { z } from 'zod';
import { conversationOf, moderationQueue, type ThreadedComment } from '../comments/conversation.ts';
import { isOwn, mayDelete, mayEdit, mayReply, REPLY, VIEW_COMMENTS } from '../comments/rights.ts';
import { globallyEnabled } from '../comments/settings.ts';
import {
  addComment,
  deleteComment,
  editComment,
  followComments,
  moderateComment,
} from '../comments/write.ts';
import { Reply } from '../http/reply.ts';
import type { Call, Service } from '../http/route.ts';
import { PleachError } from '../kernel/errors.ts';
import { parseInput, parseWholeNumber } from '../kernel/input.ts';
import type { JsonObject } from '../kernel/json.ts';
import { formatInstant } from '../kernel/time.ts';
import { ROOT_TYPE } from '../schema/content-type.ts';
import { can } from '../security/check.ts';
import { VIEW } from '../security/permissions.ts';
import { urlOf } from '../site/address.ts';
import { type Scope, transact } from '../site/scope.ts';
import { readSetting } from '../site/settings.ts';
import type { Comment } from '../store/comments.ts';
import type { Item } from '../store/item.ts';
import { batchLinks, canonicalUrl, readBatch } from './batch.ts';

/** Beyond View, the operations decide by the site's settings and by who wrote the comment. */
const route = { name: '@comments', permission: VIEW, segments: 1 };

export const commentServices: readonly Service[] = [
  { ...route, method: 'GET', handle: read },
  { ...route, method: 'POST', handle: add },
  { ...route, method: 'PATCH', handle: change },
  {
    ...route,
    method: 'DELETE',
    handle: (call) => deleteComment(call.scope, { item: call.context.item, id: commentId(call) }),
  },
  { name: '@pending-comments', method: 'GET', for: ROOT_TYPE, permission: VIEW, handle: queue },
];

const Adding = z.object({
  text: z.string(),
  author_name: z.string().max(200).optional(),
  user_notification: z.boolean().nullish(),
});
const Changing = z
  .object({
    text: z.string().optional(),
    review_state: z.enum(['published', 'pending']).optional(),
    user_notification: z.boolean().nullish(),
  })
  .refine((body) => Object.keys(body).length > 0, "Expected 'text', 'review_state' or 'user_notification'");

async function read(call: Call): Promise<JsonObject> {
  const { scope, context, request, segments } = call;
  const { item } = context;
  const comments = await conversationOf(scope, item);
  const canReply = mayReply(scope, item);
  const withRights = (comment: ThreadedComment): JsonObject => ({
    ...serializeComment(scope, item, comment),
    can_reply: canReply,
    is_editable: mayEdit(scope, item, comment),
    is_deletable: mayDelete(scope, item, comment, comment.hasReplies),
  });

  if (segments.length > 0) {
    const comment = comments.find(({ id }) => id === commentId(call));
    if (comment) return withRights(comment);
    throw new PleachError('NotFound', `Resource not found: ${request.url}`);
  }
  // Plone reports the right alone, even at an item that takes no comments.
  const hasRight = readSetting(scope.site, globallyEnabled) && can(scope, REPLY, item);
  const permissions = { can_reply: canReply || hasRight, view_comments: can(scope, VIEW_COMMENTS, item) };
  return { ...listing(call, comments, withRights), permissions };
}

async function queue(call: Call): Promise<JsonObject> {
  const { scope } = call;
  return listing(call, await moderationQueue(scope), ({ item, comment }) =>
    serializeComment(scope, item, comment),
  );
}

async function add(call: Call): Promise<Reply> {
  const { scope, context, request, segments } = call;
  const {
    text,
    author_name: authorName,
    user_notification: notify,
  } = parseInput(Adding, await request.json());
  const inReplyTo = segments.length > 0 ? commentId(call) : undefined;
  const { id } = await addComment(scope, {
    item: context.item,
    inReplyTo,
    text,
    authorName,
    notify: notify ?? false,
    client: request.client,
  });
  return Reply.empty({ location: commentUrl(scope, context.item, id) });
}

async function change(call: Call): Promise<Reply> {
  const {
    text,
    review_state: state,
    user_notification: notify,
  } = parseInput(Changing, await call.request.json());
  const target = { item: call.context.item, id: commentId(call) };
  await transact(call.scope, async (scope) => {
    if (text !== undefined) await editComment(scope, { ...target, text });
    if (state !== undefined) await moderateComment(scope, { ...target, publish: state === 'published' });
    if (typeof notify === 'boolean') await followComments(scope, { ...target, notify });
  });
  return Reply.empty({ location: commentUrl(call.scope, target.item, target.id) });
}

function listing<T>({ request }: Call, all: readonly T[], serialize: (one: T) => JsonObject): JsonObject {
  const batch = readBatch(request);
  const items = all.slice(batch.start, batch.start + batch.size).map(serialize);
  return {
    '@id': canonicalUrl(request),
    items,
    items_total: all.length,
    ...batchLinks(request, batch, all.length),
  };
}

function serializeComment(scope: Scope, item: Item, comment: Comment): JsonObject {
  const { id, parentId } = comment;
  return {
    '@id': commentUrl(scope, item, id),
    '@parent': parentId === null ? null : commentUrl(scope, item, parentId),
    '@type': 'Discussion Item',
    comment_id: String(id),
    in_reply_to: parentId === null ? null : String(parentId),
    author_image: null,
    author_name: comment.authorName,
    author_username: comment.authorId,
    text: { data: comment.text, 'mime-type': 'text/plain' },
    creation_date: formatInstant(comment.created),
    modification_date: formatInstant(comment.modified),
    user_notification: comment.notify && isOwn(scope, comment) ? true : null,
    ...(comment.pending === 1 && { review_state: 'pending' }),
  };
}

function commentUrl({ address }: Scope, item: Item, id: number): string {
  return `${urlOf(address, item.path)}/@comments/${id}`;
}

function commentId({ segments: [id = ''] }: Call): number {
  return parseWholeNumber(id, "the comment's id");
}
