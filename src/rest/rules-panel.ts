import { z } from 'zod';
import { Reply } from '../http/reply.ts';
import type { Call } from '../http/route.ts';
import { PleachError } from '../kernel/errors.ts';
import { parseInput, parseWholeNumber } from '../kernel/input.ts';
import { type JsonObject, own } from '../kernel/json.ts';
import { ROOT_PATH } from '../kernel/paths.ts';
import { assignRule } from '../rules/assign.ts';
import * as edit from '../rules/edit.ts';
import { existingRule, MANAGE_RULES, type Part, type Rule } from '../rules/rule.ts';
import { quote } from '../schema/fault.ts';
import { type Panel, panelUrl } from './panel.ts';
import { RULES_PANEL, serializeElement, serializeRule, serializeRules } from './serialize-rules.ts';

const PARTS: Readonly<Record<string, Part>> = { condition: 'conditions', action: 'actions' };
const MOVE = 'form.button.Move';
const Move = z.object({ [MOVE]: z.enum(['_move_up', '_move_down']) });
const Addition = z.object({ type: z.string() });

/** Below it are `<rule>`, `<rule>/condition/<index>` and `<rule>/action/<index>`. */
export const rulesPanel: Panel = {
  ...RULES_PANEL,
  permission: MANAGE_RULES,
  labels: [],
  own: {
    GET: ({ scope }) => serializeRules(scope),
    POST: async (call) => created(call, await edit.addRule(call.scope, await call.request.json())),
  },
  members: { GET: read, POST: addElement, PATCH: change, DELETE: remove },
};

function read(call: Call, id: string): JsonObject | Promise<JsonObject> {
  const rule = existingRule(call.scope.site, id);
  const ref = elementIn(call, id);
  return ref ? serializeElement(call.scope, rule, ref) : serializeRule(call.scope, rule);
}

async function addElement(call: Call, id: string): Promise<Reply> {
  const part = partIn(call);
  if (!part || call.segments.length > 3) {
    throw new PleachError('BadRequest', `Post to ${id}/condition or ${id}/action.`);
  }
  const values = await call.request.json();
  const { type } = parseInput(Addition, values);
  return created(call, await edit.addElement(call.scope, id, part, { type, values }));
}

async function change(call: Call, id: string): Promise<void> {
  const { scope, request } = call;
  const ref = elementIn(call, id);
  const body = await request.json();

  if (ref && MOVE in body)
    await edit.moveElement(scope, ref, parseInput(Move, body)[MOVE] === '_move_up' ? -1 : 1);
  else if (ref) await edit.changeElement(scope, ref, body);
  else if (body['form.button.ApplyOnWholeSite']) await assignRule(scope, ROOT_PATH, id, { bubbles: true });
  else if (body['form.button.EnableRule']) await edit.changeRule(scope, id, { enabled: true });
  else if (body['form.button.DisableRule']) await edit.changeRule(scope, id, { enabled: false });
  else await edit.changeRule(scope, id, body);
}

async function remove(call: Call, id: string): Promise<void> {
  const ref = elementIn(call, id);
  if (ref) await edit.deleteElement(call.scope, ref);
  else await edit.deleteRule(call.scope, id);
}

async function created({ scope }: Call, rule: Rule): Promise<Reply> {
  const headers = { location: panelUrl(scope, RULES_PANEL.id, rule.id) };
  return Reply.json(await serializeRule(scope, rule), { status: 201, headers });
}

function partIn({ segments: [, , name] }: Call): Part | undefined {
  if (name === undefined) return undefined;
  const part = own(PARTS, name);
  if (part) return part;
  throw new PleachError('NotFound', `A rule has no ${quote(name)}, only 'condition' and 'action'.`);
}

function elementIn(call: Call, rule: string): edit.ElementRef | undefined {
  const part = partIn(call);
  return part && { rule, part, index: parseWholeNumber(call.segments[3], 'index') };
}
