import { extensionPoint, type Overriding } from '../kernel/registry.ts';
import type { Fields, ValuesOf } from './field.ts';
import type { InterfaceRef } from './interfaces.ts';
import type { Invariant } from './parse-values.ts';

export interface Fieldset {
  readonly id: string;
  readonly title: string;
  readonly description?: string;
}

/** A schema, or the id of a registered schema, behavior or type. */
export type SchemaRef = Schema | string;

export interface Schema<F extends Fields = Fields> {
  /** Takes on the fields, fieldsets and invariants of these. Its own fields win, then the earlier base's. */
  readonly basedOn?: readonly SchemaRef[];
  readonly fields?: F;
  /** Titles and order for the fieldsets that the fields name. */
  readonly fieldsets?: readonly Fieldset[];
  /** Text names a registered invariant. */
  readonly invariants?: readonly (Invariant<ValuesOf<F>> | string)[];
}

/** A schema that models and other schemas can name, often as its Python original is named. */
export interface NamedSchema<F extends Fields = Fields> extends Schema<F>, Overriding {
  readonly id: string;
}

/** Fields and markers that any type can take on by name. */
export interface BehaviorDefinition<F extends Fields = Fields> extends Schema<F>, Overriding {
  readonly id: string;
  readonly title?: string;
  readonly description?: string;
  /** Other behaviors that come with this one. */
  readonly includes?: readonly string[];
  /** Interfaces that items with this behavior provide, beside its id. */
  readonly provides?: readonly InterfaceRef[];
}

export interface TypeDefinition<F extends Fields = Fields> extends Schema<F>, Overriding {
  readonly id: string;
  readonly title?: string;
  readonly description?: string;
  readonly behaviors?: readonly string[];
  /** Interfaces that its items provide, beside the ids of the type and its behaviors. */
  readonly provides?: readonly InterfaceRef[];

  /** Its items can hold others. */
  readonly container?: boolean;
  /** The only types that can be added inside. Without it, all that are allowed everywhere. */
  readonly allowedTypes?: readonly string[];
  /** False: only inside types that list it in `allowedTypes`. */
  readonly globalAllow?: boolean;
  readonly addPermission?: string;
  /** Null for none. Without it, the site's default workflow. */
  readonly workflow?: string | null;

  readonly defaultView?: string;
  /** The layouts that editors can choose from. */
  readonly views?: readonly string[];
  /** Other names for its views, such as `{ print: 'print_view' }`. */
  readonly aliases?: Readonly<Record<string, string>>;
  /** What a profile says of the type and Pleach has no use for, kept so that an export says it again. */
  readonly otherProperties?: Readonly<Record<string, string>>;
}

export const behaviorPoint = extensionPoint<BehaviorDefinition>('behavior', (behavior) => behavior.id);
export const typePoint = extensionPoint<TypeDefinition>('type', (type) => type.id);
export const schemaPoint = extensionPoint<NamedSchema>('schema', (schema) => schema.id);

type NoFields = Record<never, never>;
type Overlaid<Under, Over> = {
  readonly [Name in keyof Under | keyof Over]: Name extends keyof Over
    ? Over[Name]
    : Under[Name & keyof Under];
};

/** The fields of `F` over those of its bases. A base that is named, or read from XML, adds none to the type. */
type WithBases<F, Bases> = Bases extends readonly [infer First, ...infer Rest]
  ? WithBases<Overlaid<KnownFields<First>, F>, Rest>
  : F;
type KnownFields<Base> = Base extends { readonly fields?: infer F }
  ? string extends keyof F
    ? NoFields
    : F
  : NoFields;
type AllFields<F, Bases> = WithBases<F, Bases> extends infer All extends Fields ? All : never;

/** A definition as it is written: its invariants see the inherited values too. */
type Declared<Definition, F extends Fields, Bases> = Omit<Definition, 'basedOn' | 'fields' | 'invariants'> & {
  readonly basedOn?: Bases;
  readonly fields?: F;
  readonly invariants?: readonly (Invariant<NoInfer<ValuesOf<AllFields<F, Bases>>>> | string)[];
};

export function defineSchema<F extends Fields = NoFields, const Bases extends readonly SchemaRef[] = []>(
  schema: Declared<NamedSchema, F, Bases>,
): NamedSchema<AllFields<F, Bases>>;
export function defineSchema(schema: NamedSchema): NamedSchema {
  return schema;
}

export function defineBehavior<F extends Fields = NoFields, const Bases extends readonly SchemaRef[] = []>(
  behavior: Declared<BehaviorDefinition, F, Bases>,
): BehaviorDefinition<AllFields<F, Bases>>;
export function defineBehavior(behavior: BehaviorDefinition): BehaviorDefinition {
  return behavior;
}

export function defineType<F extends Fields = NoFields, const Bases extends readonly SchemaRef[] = []>(
  type: Declared<TypeDefinition, F, Bases>,
): TypeDefinition<AllFields<F, Bases>>;
export function defineType(type: TypeDefinition): TypeDefinition {
  return type;
}
