import { field } from '../schema/field-builders.ts';
import { defineSetting, type Setting } from '../site/settings.ts';

export const linkIntegrityChecks = defineSetting(
  'plone.enable_link_integrity_checks',
  field.bool({
    title: 'Enable link integrity checks',
    description: 'Warns whoever is about to delete an item that others link to.',
  }),
  true,
);

export const lockOnEdit = defineSetting(
  'plone.lock_on_ttw_edit',
  field.bool({
    title: 'Enable locking for through-the-web edits',
    description: 'An item is locked against others while someone edits it.',
  }),
  true,
);

export const keywordsByRoot = defineSetting(
  'plone.subjects_of_navigation_root',
  field.bool({
    title: 'Limit tags/keywords to the current navigation root',
    description: 'Each subsite or language then suggests only its own tags.',
  }),
  false,
);

export const editingSettings: readonly Setting[] = [linkIntegrityChecks, lockOnEdit, keywordsByRoot];
