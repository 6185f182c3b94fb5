import { z } from 'zod';
import type { Call, Service } from '../http/route.ts';
import { PleachError } from '../kernel/errors.ts';
import { parseInput } from '../kernel/input.ts';
import type { JsonObject } from '../kernel/json.ts';
import {
  type AssignmentFlags,
  assignRule,
  changeAssignments,
  moveAssignment,
  unassignRules,
} from '../rules/assign.ts';
import { assignmentsAt, existingRule, MANAGE_RULES, rulesOf } from '../rules/rule.ts';
import { urlOf } from '../site/address.ts';

const SERVICE = { name: '@content-rules', permission: MANAGE_RULES } as const;

export const contentRuleServices: readonly Service[] = [
  { ...SERVICE, method: 'GET', handle: list },
  { ...SERVICE, method: 'POST', segments: 1, handle: assign },
  { ...SERVICE, method: 'PATCH', handle: change },
  { ...SERVICE, method: 'DELETE', handle: unassign },
];

const Selection = z.object({ rule_ids: z.array(z.string()).min(1) });
const Move = z.object({ operation: z.enum(['move_up', 'move_down']), rule_id: z.string() });

const BUTTONS: Readonly<Record<string, readonly [AssignmentFlags, (ids: string) => string]>> = {
  'form.button.Enable': [{ enabled: true }, (ids) => `Successfully enabled rules ${ids}`],
  'form.button.Disable': [{ enabled: false }, (ids) => `Successfully disabled rules ${ids}`],
  'form.button.Bubble': [{ bubbles: true }, (ids) => `Successfully applied ${ids} to subfolders`],
  'form.button.NoBubble': [{ bubbles: false }, (ids) => `Disabled apply to subfolders for ${ids}`],
};

function list({ scope: { site, address }, context: { item, ancestors } }: Call): JsonObject {
  const own = assignmentsAt(site, item.uid);
  const assigned = own.map(({ rule: id, bubbles, enabled }) => {
    const { title, description, event: trigger, enabled: global_enabled } = existingRule(site, id);
    const url = `${address.url}/++rule++${id}/@@manage-elements`;
    return { bubbles, description, enabled, global_enabled, id, title, trigger, url };
  });
  const acquired = ancestors.toReversed().flatMap(({ uid, path }) =>
    assignmentsAt(site, uid)
      .filter(({ bubbles }) => bubbles)
      .map((assignment) => {
        const { id, title, description, event: trigger, enabled } = existingRule(site, assignment.rule);
        const url = `${urlOf(address, path)}/@@manage-content-rules`;
        return { description, enabled: enabled && assignment.enabled, id, title, trigger, url };
      }),
  );
  const assignable = rulesOf(site)
    .filter(({ id }) => !own.some(({ rule }) => rule === id))
    .map(({ id, title, description }) => ({ description, id, title }));

  return {
    'content-rules': { acquired_rules: acquired, assignable_rules: assignable, assigned_rules: assigned },
  };
}

async function assign({ scope, context, segments: [id] }: Call): Promise<JsonObject> {
  if (!id) throw new PleachError('BadRequest', 'Name the rule in the URL, as in @content-rules/rule-1.');
  await assignRule(scope, context.item, id);
  return { message: `Successfully assigned the rule ${id}` };
}

async function change({ scope, context, request }: Call): Promise<JsonObject> {
  const body = await request.json();
  const [, button] = Object.entries(BUTTONS).find(([name]) => body[name]) ?? [];
  if (!button) {
    const { operation, rule_id: id } = parseInput(Move, body);
    await moveAssignment(scope, context.item, id, operation === 'move_up' ? -1 : 1);
    return { message: `Successfully applied the ${operation}` };
  }
  const [flags, message] = button;
  const { rule_ids: ids } = parseInput(Selection, body);
  await changeAssignments(scope, context.item, ids, flags);
  return { message: message(`[${ids.map((id) => `'${id}'`).join(', ')}]`) };
}

async function unassign({ scope, context, request }: Call): Promise<void> {
  await unassignRules(scope, context.item, parseInput(Selection, await request.json()).rule_ids);
}
