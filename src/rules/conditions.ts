import { isObject } from '../kernel/json.ts';
import { findType, typeOf } from '../schema/content-type.ts';
import type { Field } from '../schema/field.ts';
import { field } from '../schema/field-builders.ts';
import { conditionHolds } from '../scripting/evaluate.ts';
import { expressionNames } from '../scripting/names.ts';
import { rolesAt } from '../security/check.ts';
import type { Actor } from '../site/actor.ts';
import { actorOf } from '../users/actors.ts';
import { type ConditionType, defineCondition, type Run } from './definitions.ts';

const ON_ITEMS = ['item', 'removal', 'transition'] as const;

export const stockConditions: readonly ConditionType[] = [
  defineCondition({
    name: 'plone.conditions.PortalType',
    title: 'Content type',
    description: 'The item is of one of these types',
    about: ON_ITEMS,
    fields: { check_types: someOf('Content type', 'ReallyUserFriendlyTypes') },
    summary: ({ check_types }, registry) =>
      `Content types are: ${check_types.flatMap((id) => findType(registry, id)?.title ?? []).join(', ')}`,
    holds: ({ check_types }, { context }) => check_types.includes(context.item.type),
  }),
  defineCondition({
    name: 'plone.conditions.FileExtension',
    title: 'File Extension',
    description: "The name of the item's file ends in this extension",
    about: ON_ITEMS,
    fields: { file_extension: field.textLine({ title: 'File extension', required: true }) },
    summary: ({ file_extension }) => `File extension is ${file_extension}`,
    holds: ({ file_extension }, run) =>
      filenameOf(run)
        .toLowerCase()
        .endsWith(`.${file_extension.trim().replace(/^\./, '').toLowerCase()}`),
  }),
  defineCondition({
    name: 'plone.conditions.WorkflowState',
    title: 'Workflow state',
    description: 'The item is in one of these states',
    about: ON_ITEMS,
    fields: { wf_states: someOf('Workflow state', 'WorkflowStates') },
    summary: ({ wf_states }) => `Workflow states are: ${wf_states.join(', ')}`,
    holds: ({ wf_states }, { context }) => wf_states.some((state) => state === context.item.state),
  }),
  defineCondition({
    name: 'plone.conditions.WorkflowTransition',
    title: 'Workflow transition',
    description: 'The item has just made one of these transitions',
    about: ['transition'],
    fields: { wf_transitions: someOf('Workflow transition', 'WorkflowTransitions') },
    summary: ({ wf_transitions }) => `Workflow transitions are: ${wf_transitions.join(', ')}`,
    holds: ({ wf_transitions }, { transition }) => wf_transitions.some((id) => id === transition),
  }),
  defineCondition({
    name: 'plone.conditions.Group',
    title: "User's group",
    description: 'The user is in one of these groups',
    fields: { group_names: someOf('Group name', 'Groups') },
    summary: ({ group_names }) => `Groups are: ${group_names.join(', ')}`,
    holds: ({ group_names }, run) => group_names.some((id) => userOf(run).principals.includes(id)),
  }),
  defineCondition({
    name: 'plone.conditions.Role',
    title: "User's role",
    description: 'The user has one of these roles at the item',
    fields: { role_names: someOf('Roles', 'Roles') },
    summary: ({ role_names }) => `Roles are: ${role_names.join(', ')}`,
    holds({ role_names }, run) {
      const user = userOf(run);
      // For permissions everyone counts as Anonymous. Here it means a visitor.
      const roles = rolesAt(user, run.context.item).filter((role) => role !== 'Anonymous' || !user.id);
      return role_names.some((role) => roles.includes(role));
    },
  }),
  defineCondition({
    name: 'plone.conditions.TalesExpression',
    title: 'TALES expression',
    description: 'This expression is true for the item',
    fields: { tales_expression: field.textLine({ title: 'TALES expression', required: true }) },
    summary: ({ tales_expression }) => `TALES expression is: ${tales_expression}`,
    holds: ({ tales_expression }, { scope, context }) =>
      conditionHolds(scope, tales_expression, expressionNames(scope, context)),
  }),
];

function someOf(title: string, vocabulary: string): Field<readonly string[]> {
  const member = field.choice({ vocabulary: `plone.app.vocabularies.${vocabulary}` });
  return field.set(member, { title, required: true });
}

function userOf({ user, scope }: Run): Actor {
  return user ? actorOf(user) : scope.actor;
}

function filenameOf({ scope, context: { item } }: Run): string {
  const { fields } = typeOf(scope.site.registry, item);
  const file = Object.keys(fields)
    .filter((name) => fields[name]?.primary)
    .map((name) => item.values[name])
    .find(isObject);
  return typeof file?.filename === 'string' ? file.filename : '';
}
