import { field } from '../schema/field-builders.ts';
import { defineSetting } from '../site/settings.ts';

export const lockOnEdit = defineSetting(
  'plone.lock_on_ttw_edit',
  field.bool({
    title: 'Enable locking for through-the-web edits',
    description: 'An item is locked against others while someone edits it.',
  }),
  true,
);
