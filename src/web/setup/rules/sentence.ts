import type { Call } from '../../../http/route.ts';
import { own, toList } from '../../../kernel/json.ts';
import { msg, type Translator } from '../../../kernel/translator.ts';
import { elementType } from '../../../rules/definitions.ts';
import type { Element, Part, Rule } from '../../../rules/rule.ts';
import { findType } from '../../../schema/content-type.ts';
import { withDefaults } from '../../../schema/parse-values.ts';
import { workflowPoint } from '../../../workflow/definition.ts';
import { listed } from '../editor-parts.tsx';

const EVENTS: Readonly<Record<string, string>> = {
  'Object added to this container': msg('an item is added'),
  'Object modified': msg('an item is edited'),
  'Object copied': msg('an item is copied'),
  'Object removed from this container': msg('an item is removed'),
  'Workflow state changed': msg('an item changes its state'),
  'Comment added': msg('a comment is added'),
  'Comment removed': msg('a comment is removed'),
  'Comment reply added': msg('a reply is added'),
  'Comment reply removed': msg('a reply is removed'),
  'Notify user on comment delete': msg('a moderator deletes a comment'),
  'Notify user on comment publication': msg('a comment is approved'),
  'User Created': msg('a user is added'),
  'User Removed': msg('a user is deleted'),
  'User Logged in': msg('a user logs in'),
  'User Logged out': msg('a user logs out'),
};

/** Each clause, and the field that gives it its value. */
const CLAUSES: Readonly<Record<string, readonly [clause: string, field: string]>> = {
  'plone.conditions.PortalType': [msg('its type is {value}'), 'check_types'],
  'plone.conditions.FileExtension': [msg('its file ends in {value}'), 'file_extension'],
  'plone.conditions.WorkflowState': [msg('its state is {value}'), 'wf_states'],
  'plone.conditions.WorkflowTransition': [msg('the transition is {value}'), 'wf_transitions'],
  'plone.conditions.Group': [msg('the user is in the group {value}'), 'group_names'],
  'plone.conditions.Role': [msg('the user has the role {value}'), 'role_names'],
  'plone.conditions.TalesExpression': [msg('{value} is true'), 'tales_expression'],
  'plone.actions.Logger': [msg('write {value} to the log'), 'message'],
  'plone.actions.Notify': [msg('tell the user {value}'), 'message'],
  'plone.actions.Copy': [msg('copy it to {value}'), 'target_folder'],
  'plone.actions.Move': [msg('move it to {value}'), 'target_folder'],
  'plone.actions.Delete': [msg('put it in the trash'), ''],
  'plone.actions.Workflow': [msg('make the transition {value}'), 'transition'],
  'plone.actions.Mail': [msg('send mail to {value}'), 'recipients'],
  'plone.actions.Versioning': [msg('save a version'), ''],
};

export function sentenceOf(call: Call, rule: Rule): string {
  const { t } = call;
  const clauses = (part: Part): string =>
    listed(
      t,
      rule[part].map((element) => clauseOf(call, part, element)),
    );
  const [event, conditions] = [eventClause(t, rule.event), clauses('conditions')];
  const actions = clauses('actions') || t('do nothing');
  return conditions
    ? t('When {event}, if {conditions}, then {actions}.', { event, conditions, actions })
    : t('When {event}, {actions}.', { event, actions });
}

export function eventClause(t: Translator, event: string): string {
  return t(own(EVENTS, event) ?? event);
}

export function clauseOf(call: Call, part: Part, { type: name, values }: Element): string {
  const { registry } = call.scope.site;
  const { t } = call;
  const type = elementType(registry, part, name);
  if (!type) return t('“{name}”, which no installed add-on defines', { name });
  const filled = withDefaults(type.fields, values);
  const [clause, field] = own(CLAUSES, name) ?? [];
  if (clause === undefined || field === undefined) return type.summary(filled, registry);
  const quoted = toList(filled[field]).map((each) =>
    t('“{text}”', { text: titleFor(call, field, String(each)) }),
  );
  return t(clause, { value: listed(t, quoted, 'disjunction') });
}

function titleFor({ scope: { site }, t }: Call, field: string, value: string): string {
  const inWorkflows = (parts: 'states' | 'transitions'): string => {
    const titles = site.registry
      .all(workflowPoint)
      .map((workflow) => own<{ title: string }>(workflow[parts], value)?.title);
    return t(titles.find(Boolean) ?? value);
  };
  if (field === 'check_types') return t(findType(site.registry, value)?.title ?? value);
  if (field === 'wf_states') return inWorkflows('states');
  if (field === 'wf_transitions' || field === 'transition') return inWorkflows('transitions');
  return field === 'role_names' ? t(value) : value;
}
