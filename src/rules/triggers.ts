import { type CommentEvent, commentAdded, commentPublished, commentRemoved } from '../comments/events.ts';
import * as content from '../content/events.ts';
import { parentPath } from '../kernel/paths.ts';
import type { EventType } from '../site/events.ts';
import * as users from '../users/events.ts';
import type { User } from '../users/principal.ts';
import type { Trigger } from './definitions.ts';

const LIFECYCLE = 'zope.lifecycleevent.interfaces';
const ACCOUNTS = 'Products.PluggableAuthService.interfaces.events';

const added = trigger({
  name: 'Object added to this container',
  interface: `${LIFECYCLE}.IObjectAddedEvent`,
  about: 'item',
  event: content.itemAdded,
  occurrence: ({ item, cause }) => (cause === 'created' ? { item } : undefined),
});

/** A copy counts as added once it is whole, since a rule must not move a subtree that is still being written. */
export const pasted = trigger({
  ...added,
  event: content.itemCopied,
  occurrence: ({ item }) => (item.properties.baseline ? undefined : { item }),
});

export const stockTriggers: readonly Trigger[] = [
  onComment('Comment added', 'ICommentAddedEvent', commentAdded, 'comments'),
  onComment('Comment removed', 'ICommentRemovedEvent', commentRemoved, 'comments'),
  onComment('Comment reply added', 'IReplyAddedEvent', commentAdded, 'replies'),
  onComment('Comment reply removed', 'IReplyRemovedEvent', commentRemoved, 'replies'),
  onComment('Notify user on comment delete', 'ICommentDeletedEvent', commentRemoved),
  onComment('Notify user on comment publication', 'ICommentPublishedEvent', commentPublished),
  added,
  trigger({
    name: 'Object copied',
    interface: `${LIFECYCLE}.IObjectCopiedEvent`,
    about: 'item',
    event: content.itemCopied,
    occurrence: ({ item, original }) => ({ item, container: parentPath(original.path) }),
  }),
  trigger({
    name: 'Object modified',
    interface: `${LIFECYCLE}.IObjectModifiedEvent`,
    about: 'item',
    event: content.itemModified,
    occurrence: ({ item, cause }) => (cause === 'edited' ? { item } : undefined),
  }),
  trigger({
    name: 'Object removed from this container',
    interface: `${LIFECYCLE}.IObjectRemovedEvent`,
    about: 'removal',
    event: content.itemRemoving,
    occurrence: ({ item }) => ({ item }),
  }),
  onUser('User Created', 'IPrincipalCreatedEvent', users.userCreated),
  onUser('User Logged in', 'IUserLoggedInEvent', users.userLoggedIn),
  onUser('User Logged out', 'IUserLoggedOutEvent', users.userLoggedOut),
  onUser('User Removed', 'IPrincipalDeletedEvent', users.userDeleted),
  trigger({
    name: 'Workflow state changed',
    interface: 'Products.CMFCore.interfaces.IActionSucceededEvent',
    about: 'transition',
    event: content.itemTransitioned,
    occurrence: ({ item, transition, comment }) => ({ item, transition, comment }),
  }),
];

function trigger<Payload>(definition: Trigger<Payload>): Trigger<Payload> {
  return definition;
}

/** The rule is about the item that is commented on. */
function onComment(
  name: string,
  marker: string,
  event: EventType<CommentEvent>,
  only?: 'comments' | 'replies',
): Trigger<CommentEvent> {
  return {
    name,
    interface: `plone.app.discussion.interfaces.${marker}`,
    about: 'item',
    event,
    occurrence({ item, comment }) {
      const kind = comment.parentId === null ? 'comments' : 'replies';
      return !only || only === kind ? { item, comment: comment.text, posted: comment } : undefined;
    },
  };
}

function onUser(name: string, marker: string, event: EventType<{ user: User }>): Trigger<{ user: User }> {
  return {
    name,
    interface: `${ACCOUNTS}.${marker}`,
    about: 'user',
    event,
    occurrence: ({ user }) => ({ user }),
  };
}
