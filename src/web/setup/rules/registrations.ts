import type { Reply } from '../../../http/reply.ts';
import { type Call, viewPoint } from '../../../http/route.ts';
import { PleachError } from '../../../kernel/errors.ts';
import { parseWholeNumber } from '../../../kernel/input.ts';
import { type Registration, register } from '../../../kernel/registry.ts';
import { msg } from '../../../kernel/translator.ts';
import { assignRule } from '../../../rules/assign.ts';
import { changeRule, deleteElement, deleteRule, moveElement } from '../../../rules/edit.ts';
import { MANAGE_RULES } from '../../../rules/rule.ts';
import { FOLDERISH, typeOf } from '../../../schema/content-type.ts';
import { quote } from '../../../schema/fault.ts';
import { can } from '../../../security/check.ts';
import { entry, readEntries } from '../../forms/entries.ts';
import { formViews } from '../../forms/simple-form.tsx';
import { type MenuEntry, menuEntryPoint } from '../../manage/toolbar/menu-entries.ts';
import { saved } from '../editor-parts.tsx';
import { registerSetupPage, setupUrl } from '../setup-page.tsx';
import { changeAssignment, showAssignments } from './assignments.tsx';
import { elementForm, partNamed, ruleForm } from './forms.tsx';
import { listRules, showRule } from './overview.tsx';
import { ASSIGNMENTS, RULES, ruleIn } from './page.ts';

const ENTRY: MenuEntry = {
  view: ASSIGNMENTS,
  title: msg('Rules'),
  applies: ({ scope, context: { item } }) =>
    typeOf(scope.site.registry, item).container && can(scope, MANAGE_RULES, item),
};

const onContainer = { name: ASSIGNMENTS, for: FOLDERISH, permission: MANAGE_RULES };

export const rulePages: readonly Registration[] = [
  ...registerSetupPage(RULES, [
    { method: 'GET', segments: 1, handle: (call) => (call.segments[0] ? showRule : listRules)(call) },
    { method: 'POST', segments: 1, handle: act },
    ...formViews({ name: 'rule-settings', segments: 1, permission: MANAGE_RULES }, ruleForm),
    ...formViews({ name: 'rule-element', segments: 3, permission: MANAGE_RULES }, elementForm),
  ]),
  ...register(viewPoint, [
    { ...onContainer, method: 'GET', handle: showAssignments },
    { ...onContainer, method: 'POST', handle: changeAssignment },
  ]),
  ...register(menuEntryPoint, [ENTRY]),
];

/** The buttons of a rule, and with a `part` those of its conditions and actions. */
async function act(call: Call): Promise<Reply> {
  const { scope, context, request } = call;
  const { id } = ruleIn(call);
  const entries = await readEntries(call);
  const [action, part] = [entry(entries, 'do'), entry(entries, 'part')];
  const ref = part && {
    rule: id,
    part: partNamed(part),
    index: parseWholeNumber(entry(entries, 'index'), 'index'),
  };

  if (ref && action === 'delete') await deleteElement(scope, ref);
  else if (ref) await moveElement(scope, ref, action === 'up' ? -1 : 1);
  else if (action === 'everywhere') await assignRule(scope, context.item, id, { bubbles: true });
  else if (action === 'delete') await deleteRule(scope, id);
  else if (action === 'enable' || action === 'disable')
    await changeRule(scope, id, { enabled: action === 'enable' });
  else throw new PleachError('BadRequest', `There is no step ${quote(action)} for a rule.`);
  return saved(call, ref || action === 'everywhere' ? request.url : setupUrl(call, RULES.name));
}
