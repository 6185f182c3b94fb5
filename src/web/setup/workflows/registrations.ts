import type { Reply } from '../../../http/reply.ts';
import type { Call, Route } from '../../../http/route.ts';
import type { Registration } from '../../../kernel/registry.ts';
import { msg } from '../../../kernel/translator.ts';
import { field } from '../../../schema/field-builders.ts';
import { copyWorkflow, removeWorkflow, reviseWorkflow } from '../../../setup/define-workflow.ts';
import { removeTransition, removeWorklist } from '../../../setup/edit-workflow.ts';
import { formViews, type SimpleForm } from '../../forms/simple-form.tsx';
import { seeOther } from '../../messages.ts';
import { textOf } from '../../page.ts';
import { saved, setupForm } from '../editor-parts.tsx';
import { actAndReturn } from '../parts.tsx';
import { registerSetupPage, setupUrl } from '../setup-page.tsx';
import { transitionForm, worklistForm } from './guarded.tsx';
import { listWorkflows, showWorkflow } from './overview.tsx';
import { backTo, WORKFLOWS, workflowIn } from './page.ts';
import { postState, showState, stateDeletionForm } from './state.tsx';

const TITLE = field.textLine({ title: msg('Title'), required: true });

const at = (name: string, segments: number): Omit<Route, 'method' | 'handle'> => ({
  name,
  segments,
  permission: WORKFLOWS.permission,
});

export const workflowPages: readonly Registration[] = registerSetupPage(WORKFLOWS, [
  { method: 'GET', segments: 1, handle: (call) => (call.segments[0] ? showWorkflow : listWorkflows)(call) },
  { method: 'POST', segments: 1, handle: remove },
  ...formViews(at('workflow-copy', 1), copyForm),
  ...formViews(at('workflow-settings', 1), settingsForm),
  { ...at('workflow-state', 2), method: 'GET', handle: (call) => showState(call) },
  { ...at('workflow-state', 2), method: 'POST', handle: postState },
  ...formViews(at('workflow-delete-state', 2), stateDeletionForm),
  ...formViews(at('workflow-transition', 2), transitionForm),
  ...formViews(at('workflow-worklist', 2), worklistForm),
  {
    ...at('workflow-delete-transition', 2),
    method: 'POST',
    handle: (call) => removePart(call, removeTransition),
  },
  {
    ...at('workflow-delete-worklist', 2),
    method: 'POST',
    handle: (call) => removePart(call, removeWorklist),
  },
]);

function copyForm(call: Call): SimpleForm {
  const { scope, t } = call;
  const workflow = workflowIn(call);
  return setupForm(call, WORKFLOWS, {
    title: t('Copy “{title}”', { title: t(workflow.title) }),
    lead: t('No type uses the copy at first, so you can change it in peace.'),
    back: backTo(call, workflow),
    fields: { title: TITLE },
    button: t('Copy'),
    async act({ title }) {
      const name = textOf(title);
      const id = await copyWorkflow(scope, workflow.id, name);
      return seeOther(call, setupUrl(call, WORKFLOWS.name, id), t('{name} has been added.', { name }));
    },
  });
}

function settingsForm(call: Call): SimpleForm {
  const { scope, t } = call;
  const workflow = workflowIn(call);
  const back = backTo(call, workflow);
  return setupForm(call, WORKFLOWS, {
    title: t('Rename “{title}”', { title: back.title }),
    back,
    fields: { title: TITLE, description: field.text({ title: msg('Description') }) },
    values: { ...workflow },
    button: t('Save'),
    async act({ title, description }) {
      const words = { title: textOf(title), description: textOf(description) || undefined };
      await reviseWorkflow(scope, workflow.id, (present) => ({ ...present, ...words }));
      return saved(call, back.url);
    },
  });
}

function remove(call: Call): Promise<Reply> {
  const { id, title } = workflowIn(call);
  return actAndReturn(call, setupUrl(call, WORKFLOWS.name), async () => {
    await removeWorkflow(call.scope, id);
    return call.t('{name} has been deleted.', { name: call.t(title) });
  });
}

function removePart(call: Call, operation: typeof removeTransition): Promise<Reply> {
  const workflow = workflowIn(call);
  return actAndReturn(call, backTo(call, workflow).url, async () => {
    await operation(call.scope, { workflow: workflow.id, id: call.segments[1] ?? '' });
    return call.t('Your changes have been saved.');
  });
}
