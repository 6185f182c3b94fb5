import { ValidationError } from '../kernel/errors.ts';
import type { FieldEnvironment } from '../schema/convert.ts';
import { missingValues, parseValues, withDefaults } from '../schema/parse-values.ts';
import type { Values } from '../store/item.ts';
import type { PortletType } from './definitions.ts';

/** All of a portlet's settings after `input`, as they are stored. Keys that the type lacks are ignored. */
export async function parseSettings(
  { fields }: PortletType,
  input: Values,
  environment: FieldEnvironment,
  previous?: Values,
): Promise<Values> {
  const { changes, problems } = await parseValues(fields, input, environment, previous);
  const settings = { ...previous, ...changes };
  if (!previous) problems.push(...missingValues(fields, settings, problems));
  if (problems.length > 0) throw new ValidationError(problems);
  return withDefaults(fields, settings);
}
