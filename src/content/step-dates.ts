import { ValidationError } from '../kernel/errors.ts';
import { formatInstant } from '../kernel/time.ts';
import { typeOf } from '../schema/content-type.ts';
import { brokenInvariants, withDefaults } from '../schema/parse-values.ts';
import type { Scope } from '../site/scope.ts';
import type { Values } from '../store/item.ts';
import type { Lineage } from '../store/read-items.ts';
import { updateRecord } from '../store/write-items.ts';
import { currentSecond } from './insert.ts';
import { readInput } from './read-input.ts';
import { buildRecord } from './record.ts';

/** Set along with a workflow step. Null clears a date. */
export interface StepDates {
  readonly effective?: unknown;
  readonly expires?: unknown;
}

/** Whoever may make the step may date it. As in Plone, an item with no publishing date gets one on the way. */
export async function setDates(scope: Scope, { item }: Lineage, input: StepDates): Promise<void> {
  const type = typeOf(scope.site.registry, item);
  const isUndated = !item.values.effective;
  const dates: Values = {
    effective: input.effective ?? (isUndated ? formatInstant(currentSecond(scope)) : input.effective),
    expires: input.expires,
  };
  const { changes, problems } = await readInput(scope, dates, {
    type,
    context: item,
    guarded: item,
    previous: item.values,
  });
  if (problems.length > 0) throw new ValidationError(problems);
  if (Object.keys(changes).length === 0) return;

  const values = { ...item.values, ...changes };
  const chosen = input.effective !== undefined || input.expires !== undefined;
  const broken = chosen ? brokenInvariants(type.invariants, withDefaults(type.fields, values)) : [];
  if (broken.length > 0) throw new ValidationError(broken);
  await updateRecord(scope.db, item.id, buildRecord(scope.site, { ...item, values }), false);
}
