import type { Route } from '../../../http/route.ts';
import type { Registration } from '../../../kernel/registry.ts';
import { MANAGE_PORTAL } from '../../../security/permissions.ts';
import { formViews } from '../../forms/simple-form.tsx';
import { registerSetupPage } from '../setup-page.tsx';
import { behaviorsForm } from './behaviors.tsx';
import { chooseKind, fieldForm, fieldsetForm } from './field.tsx';
import { arrangeFields, listFields } from './fields.tsx';
import { deleteType, listTypes, newTypeForm } from './list.tsx';
import { TYPES } from './page.tsx';
import { settingsForm } from './settings.tsx';
import { sourceForm } from './source.tsx';
import { workflowForm } from './workflow.tsx';

const at = (name: string, segments = 1): Omit<Route, 'method' | 'handle'> => ({
  name,
  segments,
  permission: TYPES.permission,
});

export const typePages: readonly Registration[] = registerSetupPage(TYPES, [
  { method: 'GET', handle: listTypes },
  { method: 'POST', segments: 1, handle: deleteType },
  ...formViews(at('add-type'), newTypeForm),
  { ...at('type-fields'), method: 'GET', handle: listFields },
  { ...at('type-fields'), method: 'POST', handle: arrangeFields },
  { ...at('type-add-field'), method: 'GET', handle: chooseKind },
  ...formViews(at('type-field', 2), fieldForm),
  ...formViews(at('type-fieldset', 2), fieldsetForm),
  ...formViews(at('type-settings'), settingsForm),
  ...formViews(at('type-behaviors'), behaviorsForm),
  ...formViews({ ...at('type-workflow'), permission: MANAGE_PORTAL }, workflowForm),
  ...formViews(at('type-source'), sourceForm),
]);
