import { field } from '../schema/field-builders.ts';
import { defineSetting, type Setting } from '../site/settings.ts';

function flag(name: string, title: string, description: string): Setting<boolean> {
  return defineSetting(
    `plone.app.discussion.interfaces.IDiscussionSettings.${name}`,
    field.bool({ title, description }),
    false,
  );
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

export const commentSettings: readonly Setting[] = [
  globallyEnabled,
  anonymousComments,
  moderationEnabled,
  editingEnabled,
  deleteOwnEnabled,
];
