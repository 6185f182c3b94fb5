import type { Addon } from '../api/addon.ts';
import { servicePoint, viewPoint } from '../http/route.ts';
import { listChoices, PleachError } from '../kernel/errors.ts';
import type { Registry } from '../kernel/registry.ts';
import { allTypes, checkTypes } from '../schema/content-type.ts';
import { typePoint } from '../schema/definitions.ts';
import { PUBLIC, permissionPoint } from '../security/permissions.ts';
import { workflowPoint } from '../workflow/definition.ts';

/** `wanted` with all that they depend on, each after its dependencies and otherwise in the order given. */
export function inDependencyOrder(listed: readonly Addon[], wanted: readonly Addon[] = listed): Addon[] {
  const ordered = new Map<string, Addon>();
  const visit = (addon: Addon, chain: readonly string[]): void => {
    const { name, dependencies = [] } = addon;
    if (ordered.get(name) === addon) return;
    if (ordered.has(name)) refuse(`Two add-ons are called '${name}'.`);
    if (chain.includes(name))
      refuse(`Add-ons depend on each other in a circle: ${[...chain, name].join(' → ')}.`);

    for (const dependency of dependencies) {
      const found = listed.find((each) => each.name === dependency);
      visit(
        found ?? refuse(`The add-on '${name}' needs '${dependency}', which the configuration doesn't list.`),
        [...chain, name],
      );
    }
    ordered.set(name, addon);
  };
  for (const addon of wanted) visit(addon, []);
  return [...ordered.values()];
}

/** Refuses registrations that name something which isn't there, since each would only deny or fail later. */
export function checkRegistry(registry: Registry): void {
  const checkPermission = (permission: string | undefined, user: string): void => {
    if (permission === PUBLIC || (permission && registry.get(permissionPoint, permission))) return;
    const fault = permission ? `the unknown permission '${permission}'` : 'no permission';
    refuse(`${user} names ${fault}. Use one such as 'View', or define it under \`permissions\`.`);
  };

  for (const { name: layer, registrations } of registry.layers) {
    for (const { point, key, value } of registrations) {
      const user = `In '${layer}', the ${point} '${key}'`;
      if (point === servicePoint.name || point === viewPoint.name) {
        checkPermission((value as { permission?: string }).permission, user);
      }
    }
  }

  checkTypes(registry);
  for (const type of allTypes(registry)) {
    const user = `In '${sourceOf(registry, type.id)}', the type '${type.id}'`;
    checkPermission(type.addPermission, user);
    for (const [name, { readPermission, writePermission }] of Object.entries(type.fields)) {
      for (const permission of [readPermission, writePermission]) {
        if (permission !== undefined) checkPermission(permission, `${user}, in its field '${name}',`);
      }
    }
    const { workflow } = type.definition;
    if (workflow && !registry.get(workflowPoint, workflow)) {
      const known = listChoices(registry.all(workflowPoint).map(({ id }) => id));
      refuse(`${user} names the unknown workflow '${workflow}'. Workflows: ${known}.`);
    }
  }
}

function sourceOf({ layers }: Registry, typeId: string): string | undefined {
  return layers.findLast((layer) =>
    layer.registrations.some(({ point, key }) => point === typePoint.name && key === typeId),
  )?.name;
}

function refuse(message: string): never {
  throw new PleachError('Misconfigured', message);
}
