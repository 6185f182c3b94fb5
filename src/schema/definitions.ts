import { extensionPoint, type Overriding } from '../kernel/registry.ts';
import type { Fields, ValuesOf } from './field.ts';
import type { InterfaceRef } from './interfaces.ts';
import type { Invariant } from './parse-values.ts';

export interface Fieldset {
  readonly id: string;
  readonly title: string;
  readonly description?: string;
}

export interface Schema<F extends Fields = Fields> {
  readonly fields?: F;
  /** Titles and order for the fieldsets that the fields name. */
  readonly fieldsets?: readonly Fieldset[];
  readonly invariants?: readonly Invariant<ValuesOf<F>>[];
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

export function defineBehavior<F extends Fields>(behavior: BehaviorDefinition<F>): BehaviorDefinition<F> {
  return behavior;
}

export function defineType<F extends Fields>(type: TypeDefinition<F>): TypeDefinition<F> {
  return type;
}
