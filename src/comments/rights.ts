import { PleachError } from '../kernel/errors.ts';
import { can, type Guarded } from '../security/check.ts';
import { VIEW } from '../security/permissions.ts';
import type { Scope } from '../site/scope.ts';
import { readSetting } from '../site/settings.ts';
import type { Comment } from '../store/comments.ts';
import type { FullItem, Item } from '../store/item.ts';
import {
  anonymousComments,
  deleteOwnEnabled,
  editingEnabled,
  globallyEnabled,
  userNotification,
} from './settings.ts';

export const VIEW_COMMENTS = 'View comments';
export const REPLY = 'Reply to item';
export const REVIEW_COMMENTS = 'Review comments';

/** Switching discussion off hides an item's comments, and deletes none. */
export function isOpenForDiscussion({ site }: Scope, item: FullItem): boolean {
  return readSetting(site, globallyEnabled) && item.values.allow_discussion === true;
}

export function mayReply(scope: Scope, item: FullItem): boolean {
  return (
    isOpenForDiscussion(scope, item) &&
    (can(scope, REPLY, item) || readSetting(scope.site, anonymousComments))
  );
}

export function mayModerate(scope: Scope, item: Item): boolean {
  return can(scope, VIEW, item) && can(scope, REVIEW_COMMENTS, item);
}

export function maySee(scope: Scope, item: Item, comment: Comment): boolean {
  return !comment.pending || isOwn(scope, comment) || mayModerate(scope, item);
}

export function mayEdit(scope: Scope, item: Item, comment: Comment): boolean {
  return readSetting(scope.site, editingEnabled) && can(scope, 'Edit comments', accessTo(item, comment));
}

export function mayDelete(scope: Scope, item: Item, comment: Comment, hasReplies: boolean): boolean {
  const guarded = accessTo(item, comment);
  if (can(scope, 'Delete comments', guarded)) return true;
  const isAllowed = readSetting(scope.site, deleteOwnEnabled) && can(scope, 'Delete own comments', guarded);
  return isAllowed && isOwn(scope, comment) && !hasReplies;
}

/** A visitor could give anybody's address, so only users can ask for mail. */
export function demandFollowable({ site, actor }: Scope): void {
  if (!readSetting(site, userNotification))
    throw new PleachError('BadRequest', 'This site sends no mail about later comments.');
  if (actor.id === null) throw new PleachError('BadRequest', 'Log in to get mail about later comments.');
}

export function isOwn({ actor }: Scope, comment: Comment): boolean {
  return actor.id !== null && actor.id === comment.authorId;
}

/** A comment's only Owner is its author, so the owner of a page can't put words in their mouth. */
function accessTo({ access }: Item, { authorId }: Comment): Guarded {
  const localRoles = new Map(
    Object.entries(access.localRoles).map(([id, roles]) => [id, roles.filter((role) => role !== 'Owner')]),
  );
  if (authorId !== null) localRoles.set(authorId, [...(localRoles.get(authorId) ?? []), 'Owner']);
  return { access: { ...access, localRoles: Object.fromEntries(localRoles) } };
}
