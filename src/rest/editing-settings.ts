import { linkIntegrityChecks } from '../content/link-integrity.ts';
import { lockOnEdit } from '../content/lock-setting.ts';
import { field } from '../schema/field-builders.ts';
import { defineSetting, type Setting } from '../site/settings.ts';

export const keywordsByRoot = defineSetting(
  'plone.subjects_of_navigation_root',
  field.bool({
    title: 'Limit tags/keywords to the current navigation root',
    description: 'Each subsite or language then suggests only its own tags.',
  }),
  false,
);

export const editingSettings: readonly Setting[] = [linkIntegrityChecks, lockOnEdit, keywordsByRoot];
