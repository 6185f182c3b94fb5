import { search } from '../catalog/search.ts';
import { locateWith } from '../content/locate.ts';
import { listChoices, PleachError } from '../kernel/errors.ts';
import { ROOT_PATH } from '../kernel/paths.ts';
import { allTypes, type ContentType, findType, ROOT_TYPE } from '../schema/content-type.ts';
import { behaviorPoint, type TypeDefinition, typePoint } from '../schema/definitions.ts';
import { quote } from '../schema/fault.ts';
import { asSystem, refreshed, type Scope, transact } from '../site/scope.ts';
import type { Site } from '../site/site.ts';
import { workflowPoint } from '../workflow/definition.ts';
import { localDefinition, localRemoval } from './local-layer.ts';
import { reconfigure } from './reconfigure.ts';

export const MANAGE_TYPES = 'Plone Site Setup: Types';
const FIELD_NAME = /^[a-z][a-z0-9_]*$/i;

/** Adds or replaces a type on this site, at once and in every process. Stored values stay as they are. */
export function saveType(outer: Scope, definition: TypeDefinition): Promise<void> {
  return transact(outer, async (scope) => {
    await locateWith(scope, MANAGE_TYPES, ROOT_PATH);
    checkDefinition(scope.site, definition);
    const entry = localDefinition(scope.site, typePoint, definition);
    refuseFunctions(definition.id, entry.value);
    await reconfigure(scope, [entry]);
  });
}

/** Saves what `change` makes of the type as it is now, so that no other edit is lost. The scope sees the result. */
export async function changeType(
  outer: Scope,
  id: string,
  change: (type: ContentType, scope: Scope) => TypeDefinition | Promise<TypeDefinition>,
): Promise<Scope> {
  const { site } = await transact(outer, async (scope) => {
    await saveType(scope, await change(demandType(scope.site, id), scope));
    return refreshed(scope);
  });
  return { ...outer, site };
}

export function demandType({ registry }: Site, id: string): ContentType {
  const type = findType(registry, id);
  if (type) return type;
  const known = listChoices(allTypes(registry).map((each) => each.id));
  throw new PleachError('NotFound', `There is no type ${quote(id)}. Known: ${known}.`);
}

/** Refused while the type has items. */
export function removeType(outer: Scope, id: string): Promise<void> {
  return transact(outer, async (scope) => {
    await locateWith(scope, MANAGE_TYPES, ROOT_PATH);
    if (id === ROOT_TYPE || !findType(scope.site.registry, id)) {
      throw new PleachError('NotFound', `There is no type '${id}' to remove.`);
    }
    const { total } = await search(asSystem(scope), { portal_type: id }, { size: 1 });
    if (total > 0)
      throw new PleachError('Conflict', `The site still has ${total} of type '${id}'. Delete those first.`);
    await reconfigure(scope, [localRemoval(scope.site, typePoint, id)]);
  });
}

function checkDefinition(
  { registry }: Site,
  { id, behaviors = [], fields = {}, workflow }: TypeDefinition,
): void {
  const refuse = (fault: string): never => {
    throw new PleachError('BadRequest', `The type '${id}' can't be saved: ${fault}.`);
  };
  if (!/^[a-z][\w .-]{0,99}$/i.test(id))
    refuse('its id must start with a letter, and hold only letters, digits, spaces, dots and dashes');

  const behavior = behaviors.find((each) => !registry.get(behaviorPoint, each));
  if (behavior)
    refuse(
      `there is no behavior '${behavior}'. Behaviors: ${listChoices(registry.all(behaviorPoint).map((each) => each.id))}`,
    );
  if (workflow && !registry.get(workflowPoint, workflow)) {
    refuse(
      `there is no workflow '${workflow}'. Workflows: ${listChoices(registry.all(workflowPoint).map((each) => each.id))}`,
    );
  }
  const name = Object.keys(fields).find((each) => !FIELD_NAME.test(each));
  if (name !== undefined)
    refuse(
      `the field name '${name}' must start with a letter, and hold only letters, digits and underscores`,
    );
}

/** JSON would drop a validator or a default factory without a word. */
function refuseFunctions(id: string, stored: unknown): void {
  JSON.stringify(stored, (key, value: unknown) => {
    if (typeof value !== 'function') return value;
    throw new PleachError(
      'BadRequest',
      `The type '${id}' can't be stored with a function in '${key}'. Put that in an add-on's behavior.`,
    );
  });
}
