import { EVENT, zoneOf } from '../events/timing.ts';
import { own, toList } from '../kernel/json.ts';
import type { ContentType } from '../schema/content-type.ts';
import { problem } from '../schema/fault.ts';
import { type Field, fieldValue, isRelationKind } from '../schema/field.ts';
import { type ParsedValues, parseValues } from '../schema/parse-values.ts';
import { canReadField, canWriteField, type Guarded, notAllowed } from '../security/check.ts';
import type { Scope } from '../site/scope.ts';
import type { Item, Values } from '../store/item.ts';
import { fieldEnvironment, hiddenTargets } from './field-environment.ts';

export interface InputTarget {
  readonly type: ContentType;
  /** The item, or the container of a new one. */
  readonly context: Item;
  /** The rights on the item, or those that the new one will have. */
  readonly guarded: Guarded;
  readonly previous?: Values;
}

/**
 * Parses what an actor sends for an item's fields, and refuses changes that they may not make. It stores
 * uploads, so call it before the transaction.
 */
export async function readInput(scope: Scope, input: Values, target: InputTarget): Promise<ParsedValues> {
  const { type, context, guarded, previous } = target;
  const named = Object.entries(type.fields).filter(
    ([name]) => name !== 'id' && own(input, name) !== undefined,
  );

  // Whether a value counts as a change would tell someone who may not read it what it is.
  for (const [, field] of named) {
    if (!canReadField(scope, field, guarded)) demandWrite(scope, field, guarded);
  }

  const given = previous ? await keepingHiddenRelations(scope, named, input, previous) : input;
  const environment = fieldEnvironment(scope, context);
  const timeZone = type.provides.includes(EVENT)
    ? zoneOf(scope.site, { ...previous, ...input })
    : environment.timeZone;
  const parsed = await parseValues(Object.fromEntries(named), given, { ...environment, timeZone }, previous);

  for (const [name, field] of named) {
    if (!Object.hasOwn(parsed.changes, name)) continue;
    demandWrite(scope, field, guarded);
    if (field.readonly && !scope.actor.isSystem)
      parsed.problems.push({ ...problem('ReadOnly'), field: name });
  }
  return parsed;
}

export function storableValues(type: ContentType, values: Values): Values {
  return Object.fromEntries(Object.entries(values).filter(([name]) => !own(type.fields, name)?.transient));
}

function demandWrite(scope: Scope, field: Field, guarded: Guarded): void {
  if (!canWriteField(scope, field, guarded)) throw notAllowed(String(field.writePermission));
}

async function keepingHiddenRelations(
  scope: Scope,
  named: readonly [string, Field][],
  input: Values,
  previous: Values,
): Promise<Values> {
  const given = { ...input };
  for (const [name, field] of named) {
    const hidden = isRelationKind(field.kind)
      ? await hiddenTargets(scope, fieldValue(field, previous, name))
      : [];
    if (hidden.length === 0) continue;
    given[name] =
      field.kind === 'RelationList' ? [...toList(input[name]), ...hidden] : (input[name] ?? hidden[0]);
  }
  return given;
}
