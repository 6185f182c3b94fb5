import { defineEvent } from '../site/events.ts';
import type { Comment } from '../store/comments.ts';
import type { FullItem } from '../store/item.ts';

export interface CommentEvent {
  readonly item: FullItem;
  readonly comment: Comment;
}

/** Fires for a reply too, and for a comment that waits for a moderator. */
export const commentAdded = defineEvent<CommentEvent>('comment added');
/** Fires when a moderator lets a comment through that was waiting. */
export const commentPublished = defineEvent<CommentEvent>('comment published');
/** Fires once, and not for the replies that go with it. */
export const commentRemoved = defineEvent<CommentEvent>('comment removed');
