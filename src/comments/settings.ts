import { field } from '../schema/field-builders.ts';
import { defineSetting, type Setting } from '../site/settings.ts';

const PREFIX = 'plone.app.discussion.interfaces.IDiscussionSettings';

function flag(name: string, title: string, description: string): Setting<boolean> {
  return defineSetting(`${PREFIX}.${name}`, field.bool({ title, description }), false);
}

export const globallyEnabled = flag(
  'globally_enabled',
  'Enable comments',
  'Each item must also allow discussion.',
);
export const anonymousComments = flag(
  'anonymous_comments',
  'Comments from visitors',
  'People can comment without logging in.',
);
export const moderationEnabled = flag(
  'moderation_enabled',
  'Moderation',
  'A comment shows only once a reviewer has published it.',
);
export const editingEnabled = flag(
  'edit_comment_enabled',
  'Editing',
  'Authors and reviewers can change a comment.',
);
export const deleteOwnEnabled = flag(
  'delete_own_comment_enabled',
  'Deleting',
  'Authors can delete a comment that has no replies.',
);
export const moderatorNotification = flag(
  'moderator_notification_enabled',
  'Mail to the moderator',
  'The moderator is told of each new comment.',
);
export const moderatorEmail = defineSetting<string | null>(
  `${PREFIX}.moderator_email`,
  field.email({ title: "Moderator's address", description: "The site's own address unless given." }),
  null,
);
export const userNotification = flag(
  'user_notification_enabled',
  'Mail to commenters',
  'Users can ask to be told of the comments that follow theirs.',
);

export const commentSettings: readonly Setting[] = [
  globallyEnabled,
  anonymousComments,
  moderationEnabled,
  editingEnabled,
  deleteOwnEnabled,
  moderatorNotification,
  moderatorEmail,
  userNotification,
];
