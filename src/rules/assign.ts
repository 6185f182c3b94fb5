import { type ItemRef, locateWith } from '../content/locate.ts';
import { PleachError } from '../kernel/errors.ts';
import { typeOf } from '../schema/content-type.ts';
import { quote } from '../schema/fault.ts';
import { changeSetup, type Scope, transact } from '../site/scope.ts';
import type { Site } from '../site/site.ts';
import { shifted } from './edit.ts';
import { type Assignment, assignmentsAt, assignmentsEntry, existingRule, MANAGE_RULES } from './rule.ts';

type Assignments = readonly Assignment[];
export type AssignmentFlags = Partial<Omit<Assignment, 'rule'>>;

/** A rule that is assigned there already stays as it is. */
export function assignRule(
  scope: Scope,
  container: ItemRef,
  id: string,
  flags: AssignmentFlags = {},
): Promise<void> {
  return rearrange(scope, container, (list, site) => {
    existingRule(site, id);
    if (list.some(({ rule }) => rule === id)) return list;
    return [...list, { rule: id, enabled: true, bubbles: false, ...flags }];
  });
}

export function changeAssignments(
  scope: Scope,
  container: ItemRef,
  ids: readonly string[],
  flags: AssignmentFlags,
): Promise<void> {
  return rearrange(scope, container, (list) => {
    const chosen = ids.map((id) => assignmentIn(list, id));
    return list.map((each) => (chosen.includes(each) ? { ...each, ...flags } : each));
  });
}

export function moveAssignment(scope: Scope, container: ItemRef, id: string, step: 1 | -1): Promise<void> {
  return rearrange(scope, container, (list) => shifted(list, assignmentIn(list, id), step));
}

export function unassignRules(scope: Scope, container: ItemRef, ids: readonly string[]): Promise<void> {
  return rearrange(scope, container, (list) => {
    const chosen = ids.map((id) => assignmentIn(list, id));
    return list.filter((each) => !chosen.includes(each));
  });
}

function rearrange(
  outer: Scope,
  container: ItemRef,
  change: (list: Assignments, site: Site) => Assignments,
): Promise<void> {
  return transact(outer, async (scope) => {
    const { site } = scope;
    const { item } = await locateWith(scope, MANAGE_RULES, container);
    if (!typeOf(site.registry, item).container) {
      throw new PleachError('BadRequest', `${item.path} can't hold items, so it can't have rules.`);
    }
    await changeSetup(scope, [assignmentsEntry(item.uid, change(assignmentsAt(site, item.uid), site))]);
  });
}

function assignmentIn(list: Assignments, id: string): Assignment {
  const assignment = list.find(({ rule }) => rule === id);
  if (assignment) return assignment;
  throw new PleachError('BadRequest', `The rule ${quote(id)} is not assigned here.`);
}
