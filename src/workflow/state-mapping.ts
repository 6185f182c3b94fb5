import { own } from '../kernel/json.ts';
import { inheritAccess } from '../security/access-list.ts';
import { VIEW } from '../security/permissions.ts';
import type { AccessList } from '../store/item.ts';
import type { StateGroup } from '../store/item-states.ts';
import type { Workflow } from './definition.ts';

/** The root's parent is the site's role map. */
type Group = Required<StateGroup>;

/**
 * Where the items of one state can go without anyone new seeing them: the state of the same name, else the
 * initial one, else the most private. Null is no state, for want of a workflow. Undefined where nothing is safe.
 */
export function safeState(
  workflow: Workflow | undefined,
  from: string | null,
  groups: readonly Group[],
): string | null | undefined {
  const viewersIn = (state: string | null, { parentAccess, rules }: Group): readonly string[] => {
    const managed = state === null ? undefined : own(workflow?.states, state)?.permissions;
    return viewersOf(inheritAccess(parentAccess, rules, managed ?? {}));
  };
  const isSafe = (state: string | null): boolean =>
    groups.every((group) => viewersIn(state, group).every((role) => covers(viewersOf(group.access), role)));
  if (!workflow) return isSafe(null) ? null : undefined;

  const safe = Object.keys(workflow.states).filter(isSafe);
  const reach = (state: string): number =>
    groups.reduce((sum, group) => sum + reachOf(viewersIn(state, group)), 0);
  return (
    safe.find((state) => state === from) ??
    safe.find((state) => state === workflow.initial) ??
    safe.sort((a, b) => reach(a) - reach(b))[0]
  );
}

function viewersOf({ permissions }: AccessList): readonly string[] {
  return permissions[VIEW]?.roles ?? [];
}

/** Whether all who hold `role` are among the holders of `roles`. */
function covers(roles: readonly string[], role: string): boolean {
  if (roles.includes('Anonymous')) return true;
  return roles.includes(role) || (roles.includes('Authenticated') && role !== 'Anonymous');
}

/** Only for comparing: everyone is more than all who log in, who are more than any list of roles. */
function reachOf(roles: readonly string[]): number {
  if (roles.includes('Anonymous')) return 2000;
  return roles.includes('Authenticated') ? 1000 : roles.length;
}
