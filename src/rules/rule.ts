import { listChoices, PleachError } from '../kernel/errors.ts';
import { quote } from '../schema/fault.ts';
import type { Site } from '../site/site.ts';
import type { Values } from '../store/item.ts';
import type { SetupEntry } from '../store/sites.ts';

export const MANAGE_RULES = 'Content rules: Manage rules';

/** A condition or an action as one rule has set it up. */
export interface Element {
  readonly type: string;
  readonly values: Values;
}

export interface Rule {
  readonly id: string;
  readonly title: string;
  readonly description: string;
  /** The name of its trigger. */
  readonly event: string;
  readonly enabled: boolean;
  /** Once it has run, no later rule runs for the same event. */
  readonly stop: boolean;
  /** What its actions do may set off other rules. */
  readonly cascading: boolean;
  readonly conditions: readonly Element[];
  readonly actions: readonly Element[];
}

export type Part = 'conditions' | 'actions';

export interface Assignment {
  readonly rule: string;
  readonly enabled: boolean;
  /** Applies in the containers further down too. */
  readonly bubbles: boolean;
}

// Both are part of the site's make-up, so reading them costs no statement.
const RULE = 'content rule';
const ASSIGNMENTS = 'rule assignments';

export function rulesOf(site: Site): Rule[] {
  const rules = [...(site.setup.get(RULE)?.values() ?? [])] as Rule[];
  return rules.sort((a, b) => a.id.localeCompare(b.id, 'en', { numeric: true }));
}

export function findRule(site: Site, id: string): Rule | undefined {
  return site.setup.get(RULE)?.get(id) as Rule | undefined;
}

export function existingRule(site: Site, id: string): Rule {
  const rule = findRule(site, id);
  if (rule) return rule;
  const known = listChoices(rulesOf(site).map((each) => each.id));
  throw new PleachError('NotFound', `There is no rule ${quote(id)}. Rules: ${known}.`);
}

/** By the container's UID, so they follow it through moves and the trash. Each list is in running order. */
export function allAssignments(site: Site): ReadonlyMap<string, readonly Assignment[]> {
  return (site.setup.get(ASSIGNMENTS) ?? new Map()) as ReadonlyMap<string, readonly Assignment[]>;
}

export function assignmentsAt(site: Site, uid: string): readonly Assignment[] {
  return allAssignments(site).get(uid) ?? [];
}

/** The UIDs of the containers that a rule is assigned to. */
export function containersWith(site: Site, id: string): string[] {
  return [...allAssignments(site)]
    .filter(([, assignments]) => assignments.some(({ rule }) => rule === id))
    .map(([uid]) => uid);
}

/** The keys have one order, so that equal rules are stored alike. */
export function ruleEntry(rule: Rule): SetupEntry {
  const { id, title, description, event, enabled, stop, cascading, conditions, actions } = rule;
  const value = { id, title, description, event, enabled, stop, cascading, conditions, actions };
  return { kind: RULE, key: id, value };
}

export function assignmentsEntry(uid: string, assignments: readonly Assignment[]): SetupEntry {
  return { kind: ASSIGNMENTS, key: uid, value: assignments.length > 0 ? assignments : undefined };
}

/** Takes a rule away together with its assignments. */
export function removalEntries(site: Site, id: string): SetupEntry[] {
  const others = (uid: string): Assignment[] => assignmentsAt(site, uid).filter(({ rule }) => rule !== id);
  return [
    { kind: RULE, key: id, value: undefined },
    ...containersWith(site, id).map((uid) => assignmentsEntry(uid, others(uid))),
  ];
}
