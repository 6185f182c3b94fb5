import { own } from '../../kernel/json.ts';
import { type XmlElement, xmlElement } from '../../kernel/xml.ts';
import type { State, Transition, Workflow, Worklist } from '../../workflow/definition.ts';
import { pythonBool } from '../property.ts';
import { descriptionElement } from './description.ts';
import { guardElement } from './guard.ts';
import { typedValueElement, variableElements } from './variables.ts';

/** A DCWorkflow definition, with every attribute that Plone's parser insists on. */
export function workflowElement(workflow: Workflow): XmlElement {
  const {
    id,
    title,
    description = '',
    initial,
    states,
    transitions,
    worklists = {},
    creationGuard,
  } = workflow;
  const managed = [
    ...new Set(Object.values(states).flatMap((state) => Object.keys(state.permissions))),
  ].sort();
  const attributes = {
    workflow_id: id,
    title,
    description,
    state_variable: 'review_state',
    initial_state: initial,
    manager_bypass: pythonBool(workflow.managerBypass),
  };
  return xmlElement('dc-workflow', attributes, [
    creationGuard && xmlElement('instance-creation-conditions', {}, [guardElement(creationGuard)]),
    ...managed.map((name) => xmlElement('permission', {}, name)),
    ...Object.entries(states).map(([key, state]) => stateElement(key, state, managed)),
    ...Object.entries(transitions).map(([key, transition]) => transitionElement(key, transition)),
    ...Object.entries(worklists).map(([key, worklist]) => worklistElement(key, worklist)),
    ...variableElements(workflow),
  ]);
}

function stateElement(id: string, state: State, managed: readonly string[]): XmlElement {
  const mapOf = (name: string): XmlElement => {
    const { roles, acquire } = own(state.permissions, name) ?? { roles: [], acquire: true };
    const children = [...new Set(roles)].sort().map((role) => xmlElement('permission-role', {}, role));
    return xmlElement('permission-map', { name, acquired: pythonBool(acquire) }, children);
  };
  return xmlElement('state', { state_id: id, title: state.title }, [
    descriptionElement(state.description),
    ...state.transitions.map((transition) => xmlElement('exit-transition', { transition_id: transition })),
    ...managed.map(mapOf),
    ...Object.entries(state.values ?? {}).map(([name, value]) =>
      typedValueElement('assignment', value, name),
    ),
  ]);
}

function transitionElement(id: string, transition: Transition): XmlElement {
  const { title, description, to, guard, automatic, hidden, assignments = {} } = transition;
  const attributes = {
    transition_id: id,
    title,
    new_state: to ?? '',
    trigger: automatic ? 'AUTOMATIC' : 'USER',
    before_script: '',
    after_script: '',
  };
  const url = `%(content_url)s/content_status_modify?workflow_action=${id}`;
  return xmlElement('transition', attributes, [
    descriptionElement(description),
    hidden ? undefined : xmlElement('action', { url, category: 'workflow' }, title),
    guardElement(guard),
    ...Object.entries(assignments).map(([name, source]) => xmlElement('assignment', { name }, source)),
  ]);
}

function worklistElement(id: string, { title, states, guard }: Worklist): XmlElement {
  const url = `%(portal_url)s/search?${states.map((state) => `review_state=${state}`).join('&')}`;
  return xmlElement('worklist', { worklist_id: id, title }, [
    xmlElement('action', { url, category: 'global' }, `${title} (%(count)d)`),
    guardElement(guard),
    xmlElement('match', { name: 'review_state', values: states.join('; ') }),
  ]);
}
