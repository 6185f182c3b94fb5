import type { Call } from '../../../http/route.ts';
import { msg } from '../../../kernel/translator.ts';
import { MANAGE_PORTAL } from '../../../security/permissions.ts';
import { existingWorkflow } from '../../../setup/define-workflow.ts';
import type { Workflow } from '../../../workflow/definition.ts';
import { type SetupPage, setupUrl } from '../setup-page.tsx';

export const WORKFLOWS: SetupPage = {
  name: 'workflow-controlpanel',
  title: msg('Workflows'),
  description: msg('The states that items go through, and who may see and change them in each.'),
  group: 'Content',
  icon: 'workflow',
  permission: MANAGE_PORTAL,
};

/** Each view's first segment is the workflow, and its second the state, transition or worklist. */
export function workflowIn({ scope, segments: [id = ''] }: Call): Workflow {
  return existingWorkflow(scope.site, id);
}

export function backTo(call: Call, { id, title }: Workflow): { url: string; title: string } {
  return { url: setupUrl(call, WORKFLOWS.name, id), title: call.t(title) };
}

export function stateChoices({ states }: Workflow): { value: string; title: string }[] {
  return Object.entries(states).map(([value, { title }]) => ({ value, title: title || value }));
}

/** The states that a transition leaves. */
export function sourcesOf({ states }: Workflow, transition: string): string[] {
  return Object.keys(states).filter((id) => states[id]?.transitions.includes(transition));
}
