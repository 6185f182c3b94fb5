import { listChoices, PleachError } from '../kernel/errors.ts';
import { allTypes } from '../schema/content-type.ts';
import { quote } from '../schema/fault.ts';
import type { PermissionMap } from '../security/access-list.ts';
import { permissionPoint, rolePoint } from '../security/permissions.ts';
import type { Scope } from '../site/scope.ts';
import type { Site } from '../site/site.ts';
import { stateGroups } from '../store/item-states.ts';
import { searchPrincipals } from '../store/principals.ts';
import { type Workflow, workflowPoint } from '../workflow/definition.ts';
import { codeRegistry, localDefinition, localRemoval } from './local-layer.ts';
import { reconfigure } from './reconfigure.ts';
import { allRoles, asManager } from './role-map.ts';

const ROLE_NAME = /^\p{L}[\p{L}\p{M}\p{N} ._-]{0,59}$/u;

/** Those that were added on this site. No other can be removed. */
export function ownRoles(site: Site): string[] {
  const ids = site.registry.all(rolePoint).map(({ id }) => id);
  return ids.filter((id) => !codeRegistry(site).get(rolePoint, id));
}

/** It starts with no permission. */
export function addRole(outer: Scope, id: string): Promise<void> {
  return asManager(outer, async (scope) => {
    if (!ROLE_NAME.test(id)) {
      throw new PleachError(
        'BadRequest',
        "A role's name starts with a letter, and has up to 60 letters, digits, spaces, dots and dashes.",
      );
    }
    if (allRoles(scope.site).some((role) => role.toLowerCase() === id.toLowerCase())) {
      throw new PleachError('BadRequest', `There is a role ${quote(id)} already.`);
    }
    await reconfigure(scope, [localDefinition(scope.site, rolePoint, { id })]);
  });
}

/** Refused while it is in use beyond the role map, since a later role of that name would inherit those rights. */
export function removeRole(outer: Scope, id: string): Promise<void> {
  return asManager(outer, async (scope) => {
    const { site } = scope;
    if (!ownRoles(site).includes(id)) {
      throw new PleachError('BadRequest', `${quote(id)} is not a role that was added on this site.`);
    }
    const uses = await usesOf(scope, id);
    if (uses.length > 0) {
      throw new PleachError(
        'Conflict',
        `The role ${quote(id)} is still used by ${listChoices(uses.slice(0, 10))}.`,
      );
    }
    const revoked = site.registry
      .all(permissionPoint)
      .filter(({ roles }) => roles.includes(id))
      .map((each) => ({ ...each, roles: each.roles.filter((role) => role !== id) }));
    await reconfigure(scope, [
      ...revoked.map((each) => localDefinition(site, permissionPoint, each)),
      localRemoval(site, rolePoint, id),
    ]);
  });
}

async function usesOf({ db, site }: Scope, role: string): Promise<string[]> {
  const uses = site.registry
    .all(workflowPoint)
    .filter((workflow) => rolesInWorkflow(workflow).includes(role))
    .map(({ title }) => `the workflow '${title}'`);
  for (const kind of ['user', 'group'] as const) {
    const holders = (await searchPrincipals(db, site.id, kind, {})).filter(({ roles }) =>
      roles.includes(role),
    );
    uses.push(...holders.map(({ id }) => `the ${kind} '${id}'`));
  }
  for (const type of allTypes(site.registry)) {
    const named = (await stateGroups(db, site.id, type.id)).flatMap(({ rules }) => [
      ...rolesIn(rules.permissions ?? {}),
      ...Object.values(rules.localRoles ?? {}).flat(),
    ]);
    if (named.includes(role)) uses.push(`an item of the type '${type.title}'`);
  }
  return uses;
}

function rolesInWorkflow({ states, transitions, worklists = {} }: Workflow): string[] {
  return [
    ...Object.values(states).flatMap(({ permissions }) => rolesIn(permissions)),
    ...[...Object.values(transitions), ...Object.values(worklists)].flatMap(
      ({ guard }) => guard?.roles ?? [],
    ),
  ];
}

function rolesIn(permissions: PermissionMap): string[] {
  return Object.values(permissions).flatMap(({ roles }) => roles);
}
