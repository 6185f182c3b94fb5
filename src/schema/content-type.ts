import { listChoices, PleachError } from '../kernel/errors.ts';
import type { Registry } from '../kernel/registry.ts';
import type { Item } from '../store/item.ts';
import {
  type BehaviorDefinition,
  behaviorPoint,
  type Fieldset,
  type TypeDefinition,
  typePoint,
} from './definitions.ts';
import type { Field } from './field.ts';
import { withBases } from './interfaces.ts';
import type { Invariant } from './parse-values.ts';
import { type OnUnknown, resolveSchema } from './resolve.ts';

export const ROOT_TYPE = 'Plone Site';
/** Provided by every item that can hold others. */
export const FOLDERISH = 'Products.CMFCore.interfaces.IFolderish';
export const NAVIGATION_ROOT = 'plone.base.interfaces.siteroot.INavigationRoot';

export interface PlacedField extends Field {
  /** The behavior that brings the field, unless it is the type's own. */
  readonly behavior?: string;
}

/** A type with its behaviors folded in and its defaults filled. */
export interface ContentType {
  readonly id: string;
  readonly title: string;
  readonly definition: TypeDefinition;
  /** False where no installed add-on defines the type any more. Such items keep all their values. */
  readonly isKnown: boolean;
  readonly container: boolean;
  readonly addPermission: string;
  readonly defaultView: string;
  readonly views: readonly string[];
  /** Behaviors' fields first, then the type's own, which win. */
  readonly fields: Readonly<Record<string, PlacedField>>;
  readonly fieldsets: readonly Fieldset[];
  readonly invariants: readonly Invariant[];
  /** What services, views and subscribers can be registered for, most specific first. */
  readonly provides: readonly string[];
}

export function allTypes(registry: Registry): ContentType[] {
  return [...registry.derive(compileTypes).values()];
}

export type TypeSchemas = ReadonlyMap<string, ContentType['fields']>;

export function schemasOf(registry: Registry): TypeSchemas {
  return new Map(allTypes(registry).map(({ id, fields }) => [id, fields]));
}

export function findType(registry: Registry, id: string): ContentType | undefined {
  return registry.derive(compileTypes).get(id);
}

/** The type that an argument names. An unknown id is refused with the choices. */
export function typeNamed(registry: Registry, id: string): ContentType {
  const type = findType(registry, id);
  if (type) return type;
  const known = listChoices(allTypes(registry).map((each) => each.id));
  throw new PleachError('BadRequest', `There is no type '${id}'. Types: ${known}.`);
}

/** The type of a stored item, which always has one. */
export function typeOf(registry: Registry, { type: id }: Pick<Item, 'type'>): ContentType {
  return findType(registry, id) ?? { ...compileType(registry, standInFor(id)), isKnown: false };
}

/** The item's own markers, then what its type provides. */
export function providedBy(registry: Registry, item: Item): readonly string[] {
  const { provides } = typeOf(registry, item);
  return item.summary.markers ? withBases(registry, [...item.summary.markers, ...provides]) : provides;
}

/** Throws where a type names a behavior, schema or function that nothing registers. For types from code. */
export function checkTypes(registry: Registry): void {
  for (const type of registry.all(typePoint)) {
    compileType(registry, type, (point, name) => {
      const known = listChoices(registry.all(point).map(point.keyOf));
      throw new PleachError(
        'Misconfigured',
        `The type '${type.id}' names an unknown ${point.name} '${name}'. Known: ${known}.`,
      );
    });
  }
}

function compileTypes(registry: Registry): Map<string, ContentType> {
  return new Map(registry.all(typePoint).map((type) => [type.id, compileType(registry, type)]));
}

/** What the type names and the registry lacks is skipped: a stored type outlives the add-ons that it drew on. */
function compileType(registry: Registry, definition: TypeDefinition, onUnknown?: OnUnknown): ContentType {
  const behaviors = resolveBehaviors(registry, definition, onUnknown);
  const schemas = [...behaviors, definition].map((schema) => resolveSchema(registry, schema, onUnknown));
  const container = definition.container ?? false;
  const defaultView = definition.defaultView ?? 'view';

  const fields: Record<string, PlacedField> = {};
  for (const [index, schema] of schemas.entries()) {
    // A behavior that another includes follows it, and its fields count as that one's.
    const listed = behaviors.slice(0, index + 1).findLast(({ id }) => definition.behaviors?.includes(id));
    const behavior = behaviors[index] && listed?.id;
    for (const [name, field] of Object.entries(schema.fields))
      fields[name] = behavior ? { ...field, behavior } : field;
  }

  return {
    id: definition.id,
    title: definition.title ?? definition.id,
    definition,
    isKnown: true,
    container,
    addPermission: definition.addPermission ?? 'Add portal content',
    defaultView,
    views: definition.views ?? [defaultView],
    fields,
    fieldsets: schemas.flatMap((schema) => schema.fieldsets),
    invariants: schemas.flatMap((schema) => schema.invariants),
    provides: withBases(registry, [
      definition.id,
      ...(definition.provides ?? []),
      ...behaviors.flatMap((behavior) => [behavior.id, ...(behavior.provides ?? [])]),
      ...schemas.flatMap((schema) => schema.bases),
      ...(container ? [FOLDERISH] : []),
    ]),
  };
}

function resolveBehaviors(
  registry: Registry,
  type: TypeDefinition,
  onUnknown?: OnUnknown,
): BehaviorDefinition[] {
  const found = new Map<string, BehaviorDefinition>();
  const add = (id: string): void => {
    if (found.has(id)) return;
    const behavior = registry.get(behaviorPoint, id);
    if (!behavior) {
      onUnknown?.(behaviorPoint, id);
      return;
    }
    found.set(id, behavior);
    behavior.includes?.forEach(add);
  };
  type.behaviors?.forEach(add);
  return [...found.values()];
}

function standInFor(id: string): TypeDefinition {
  return { id, behaviors: ['plone.dublincore'], container: true, allowedTypes: [], globalAllow: false };
}
