import { isDeepStrictEqual } from 'node:util';
import { PleachError, type Problem } from '../kernel/errors.ts';
import { canonicalJson, own } from '../kernel/json.ts';
import type { Values } from '../store/item.ts';
import { checkValue, isEmpty } from './constraints.ts';
import { convertValue, type FieldEnvironment } from './convert.ts';
import { Fault, problem } from './fault.ts';
import { type Field, type Fields, fieldValue } from './field.ts';

export interface ParsedValues {
  /** The fields that the input changes. A value that breaks a constraint is here too; one of the wrong shape isn't. */
  readonly changes: Record<string, unknown>;
  readonly problems: Problem[];
}

/** Returns what is wrong between fields, or nothing. */
export type Invariant<V = Values> = {
  // Declared as a method, so that a schema with typed values still counts as a schema.
  check(values: V): string | { field: string; message: string } | undefined;
}['check'];

/**
 * Converts and checks the input for each field that it names, and ignores other keys. A value that stays as
 * `previous` has it is not checked, so an old item that breaks today's rules can still be edited.
 */
export async function parseValues(
  fields: Fields,
  input: Values,
  environment: FieldEnvironment,
  previous?: Values,
): Promise<ParsedValues> {
  const parsed: ParsedValues = { changes: {}, problems: [] };
  for (const [name, field] of Object.entries(fields)) {
    const given = own(input, name);
    if (given === undefined) continue;
    try {
      const before = previous && fieldValue(field, previous, name);
      if (previous && isDeepStrictEqual(given, before) && !takesTokens(field)) continue;

      const value = (await convertValue(field, given, environment, before)) ?? field.missingValue ?? null;
      if (previous && canonicalJson(value) === canonicalJson(before)) continue;

      parsed.changes[name] = value;
      const found = await checkValue(field, value, environment, before);
      if (found) parsed.problems.push({ ...found, field: name });
    } catch (error) {
      parsed.problems.push({ ...problemFrom(error), field: name });
    }
  }
  return parsed;
}

/** The required fields that a new item leaves empty, other than those already in `reported`. */
export function missingValues(fields: Fields, values: Values, reported: readonly Problem[]): Problem[] {
  const isMissing = ([name, field]: [string, Field]): boolean =>
    field.required === true &&
    isEmpty(fieldValue(field, values, name)) &&
    !reported.some((p) => p.field === name);
  return Object.entries(fields)
    .filter(isMissing)
    .map(([name]) => ({ ...problem('RequiredMissing'), field: name }));
}

export function brokenInvariants(invariants: readonly Invariant[], values: Values): Problem[] {
  return invariants.flatMap((invariant) => {
    const verdict = invariant(values);
    if (!verdict) return [];
    return [{ code: 'Invalid', ...(typeof verdict === 'string' ? { message: verdict } : verdict) }];
  });
}

/** Every field's value as readers see it. */
export function withDefaults(fields: Fields, values: Values): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(fields).map(([name, field]) => [name, fieldValue(field, values, name)]),
  );
}

/** A token may equal the value of another term. */
function takesTokens({ kind, valueType, fields = {} }: Field): boolean {
  return kind === 'Choice' || (valueType ? [valueType] : Object.values(fields)).some(takesTokens);
}

function problemFrom(error: unknown): Problem {
  if (error instanceof Fault) return error.problem;
  if (error instanceof PleachError && error.code === 'BadRequest') {
    return problem('ConstraintNotSatisfied', { reason: error.message });
  }
  throw error;
}
