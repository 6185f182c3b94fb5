import type { ExtensionPoint, Registry } from '../kernel/registry.ts';
import {
  behaviorPoint,
  type Fieldset,
  type Schema,
  type SchemaRef,
  schemaPoint,
  typePoint,
} from './definitions.ts';
import type { Field, Fields } from './field.ts';
import { defaultFactoryPoint, invariantPoint, sourcePoint, validatorPoint } from './named-code.ts';
import type { Invariant } from './parse-values.ts';

/** Hears of each name that nothing registers. */
export type OnUnknown = <T>(point: ExtensionPoint<T>, name: string) => void;

/** A schema with its bases folded in, and registered code in the place of its names. */
export interface ResolvedSchema {
  readonly fields: Fields;
  readonly fieldsets: readonly Fieldset[];
  readonly invariants: readonly Invariant[];
  /** The ids of all that it inherits from, nearest first. */
  readonly bases: readonly string[];
}

interface Resolver {
  readonly registry: Registry;
  readonly onUnknown?: OnUnknown;
  /** The schemas that are being resolved. One that leads back to itself stops there. */
  readonly within: readonly Schema[];
}

export function resolveSchema(registry: Registry, schema: Schema, onUnknown?: OnUnknown): ResolvedSchema {
  return resolve({ registry, onUnknown, within: [] }, schema);
}

/** For a field outside any schema, such as a setting's. */
export function resolveField(registry: Registry, field: Field): Field {
  return withCode({ registry, within: [] }, field);
}

export function findSchema(registry: Registry, id: string): Schema | undefined {
  return registry.get(schemaPoint, id) ?? registry.get(behaviorPoint, id) ?? registry.get(typePoint, id);
}

/** An inherited field keeps its place, and one that overrides it comes with the schema's own. */
export function overlayFields(inherited: readonly Fields[], own: Fields = {}): Fields {
  const fields = new Map<string, Field>();
  for (const [name, field] of inherited.flatMap((each) => Object.entries(each))) {
    if (!fields.has(name) && !Object.hasOwn(own, name)) fields.set(name, field);
  }
  return { ...Object.fromEntries(fields), ...own };
}

function resolve(outer: Resolver, schema: Schema): ResolvedSchema {
  const resolver = { ...outer, within: [...outer.within, schema] };
  const found = (schema.basedOn ?? []).flatMap((ref) => schemaOf(resolver, ref) ?? []);
  const bases = found.map((base) => resolve(resolver, base));
  const invariants = (schema.invariants ?? []).flatMap((each) =>
    typeof each === 'string' ? (lookUp(resolver, invariantPoint, each)?.check ?? []) : each,
  );
  return {
    fields: overlayFields(
      bases.map((base) => base.fields),
      allWithCode(resolver, schema.fields ?? {}),
    ),
    fieldsets: mergeFieldsets([...bases.flatMap((base) => base.fieldsets), ...(schema.fieldsets ?? [])]),
    invariants: [...new Set([...bases.flatMap((base) => base.invariants), ...invariants])],
    bases: [
      ...found.flatMap((base) => ('id' in base ? String(base.id) : [])),
      ...bases.flatMap((base) => base.bases),
    ],
  };
}

/** The first mention gives the place, and the last the title. */
function mergeFieldsets(fieldsets: readonly Fieldset[]): Fieldset[] {
  return [...new Map(fieldsets.map((fieldset) => [fieldset.id, fieldset])).values()];
}

function schemaOf({ registry, onUnknown, within }: Resolver, ref: SchemaRef): Schema | undefined {
  const schema = typeof ref === 'string' ? findSchema(registry, ref) : ref;
  if (!schema) onUnknown?.(schemaPoint, String(ref));
  return schema && !within.includes(schema) ? schema : undefined;
}

function allWithCode(resolver: Resolver, fields: Fields): Fields {
  return Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, withCode(resolver, field)]));
}

/** A name that nothing registers stays a name, which does nothing. */
function withCode(resolver: Resolver, field: Field): Field {
  const { defaultFactory, validate, source, valueType, keyType, fields, schema } = field;
  return {
    ...field,
    ...(typeof defaultFactory === 'string' && {
      defaultFactory: lookUp(resolver, defaultFactoryPoint, defaultFactory)?.create ?? defaultFactory,
    }),
    ...(typeof validate === 'string' && {
      validate: lookUp(resolver, validatorPoint, validate)?.check ?? validate,
    }),
    ...(typeof source === 'string' && { source: lookUp(resolver, sourcePoint, source) ?? source }),
    ...(valueType && { valueType: withCode(resolver, valueType) }),
    ...(keyType && { keyType: withCode(resolver, keyType) }),
    ...(fields && { fields: allWithCode(resolver, fields) }),
    ...(schema !== undefined && partsFrom(resolver, schema)),
  };
}

/** Without its schema an object is free JSON, so that no part of a stored value is dropped. */
function partsFrom(resolver: Resolver, id: string): Partial<Field> {
  const schema = schemaOf(resolver, id);
  return schema ? { fields: resolve(resolver, schema).fields } : { kind: 'JSON' };
}

function lookUp<T>({ registry, onUnknown }: Resolver, point: ExtensionPoint<T>, name: string): T | undefined {
  const found = registry.get(point, name);
  if (!found) onUnknown?.(point, name);
  return found;
}
