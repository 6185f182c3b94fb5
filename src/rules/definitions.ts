import { extensionPoint, type Registry } from '../kernel/registry.ts';
import type { Fields, ValuesOf } from '../schema/field.ts';
import type { EventType } from '../site/events.ts';
import type { Scope } from '../site/scope.ts';
import type { Comment } from '../store/comments.ts';
import type { FullItem, Values } from '../store/item.ts';
import type { Lineage } from '../store/read-items.ts';
import type { User } from '../users/principal.ts';
import type { Part } from './rule.ts';

/** What has happened. */
export interface Occurrence {
  /** The site root unless given. */
  readonly item?: FullItem;
  /** The path of the container whose rules apply. The item's parent unless given. */
  readonly container?: string;
  /** The user that it is about, where that is not simply the actor. */
  readonly user?: User;
  readonly transition?: string;
  readonly comment?: string;
  /** The comment on the item that it is about. */
  readonly posted?: Comment;
}

export interface Trigger<Payload = unknown> {
  /** As the REST API spells it. */
  readonly name: string;
  /** As a profile spells it. */
  readonly interface: string;
  readonly about: 'item' | 'removal' | 'transition' | 'user';
  readonly event: EventType<Payload>;
  /** Undefined where this event is not for rules. */
  occurrence(payload: Payload): Occurrence | undefined;
}

export interface Notice {
  readonly message: string;
  readonly type: string;
}

/** Operations hand their scope on to subscribers, and these members travel with it. */
export interface RuleScope extends Scope {
  /** Set inside an action: the rules that led here, and how many more may run. */
  readonly cascade?: { readonly chain: readonly string[]; readonly budget: { left: number } };
  /** Set by a request that can show messages to its user. */
  readonly notices?: Notice[];
}

/** What a condition or an action works on. `context` is the item as earlier actions have left it. */
export interface Run extends Omit<Occurrence, 'item' | 'container'> {
  readonly scope: RuleScope;
  readonly context: Lineage;
  readonly trigger: string;
}

export interface ElementType<V = Values> {
  readonly name: string;
  readonly title: string;
  readonly description: string;
  readonly fields: Fields;
  /** The triggers that it makes sense for. All unless given. */
  readonly about?: readonly Trigger['about'][];
  summary(values: V, registry: Registry): string;
  /** Checks what the fields can't, and gives the values to store. */
  prepare?(values: V, scope: Scope): Values | Promise<Values>;
}

export interface ConditionType<V = Values> extends ElementType<V> {
  holds(values: V, run: Run): boolean | Promise<boolean>;
}

export interface ActionType<V = Values> extends ElementType<V> {
  /** A `PleachError` undoes this action and ends its rule. */
  perform(values: V, run: Run): unknown;
}

export const triggerPoint = extensionPoint<Trigger>('rule trigger', ({ name }) => name);
export const ruleConditionPoint = extensionPoint<ConditionType>('rule condition', ({ name }) => name);
export const ruleActionPoint = extensionPoint<ActionType>('rule action', ({ name }) => name);

export function elementTypes(registry: Registry, part: Part): ElementType[] {
  return part === 'conditions' ? registry.all(ruleConditionPoint) : registry.all(ruleActionPoint);
}

export function elementType(registry: Registry, part: Part, name: string): ElementType | undefined {
  return elementTypes(registry, part).find((type) => type.name === name);
}

/** Those that a rule with this trigger can use. */
export function fittingTypes(registry: Registry, part: Part, event: string): ElementType[] {
  const trigger = registry.get(triggerPoint, event);
  return elementTypes(registry, part).filter(
    ({ about }) => !about || (trigger && about.includes(trigger.about)),
  );
}

export function defineCondition<F extends Fields>(
  type: ConditionType<ValuesOf<F>> & { readonly fields: F },
): ConditionType {
  return type as ConditionType;
}

export function defineAction<F extends Fields>(
  type: ActionType<ValuesOf<F>> & { readonly fields: F },
): ActionType {
  return type as ActionType;
}
