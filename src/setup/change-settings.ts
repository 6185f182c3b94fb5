import { fieldEnvironment } from '../content/field-environment.ts';
import { locateWith } from '../content/locate.ts';
import { PleachError, ValidationError } from '../kernel/errors.ts';
import { ROOT_PATH } from '../kernel/paths.ts';
import type { Field } from '../schema/field.ts';
import { parseValues } from '../schema/parse-values.ts';
import { MANAGE_PORTAL } from '../security/permissions.ts';
import { type Scope, transact } from '../site/scope.ts';
import { settingPoint } from '../site/settings.ts';
import type { Values } from '../store/item.ts';
import { reconfigure } from './reconfigure.ts';

/**
 * Validates and stores settings by name, all or none, and returns a scope that sees them. A control panel passes
 * its own permission.
 */
export async function changeSettings(
  outer: Scope,
  values: Values,
  permission = MANAGE_PORTAL,
): Promise<Scope> {
  const { item: root } = await locateWith(outer, permission, ROOT_PATH);
  const fields = Object.fromEntries(Object.keys(values).map((name) => [name, fieldOf(outer, name)]));
  const { changes, problems } = await parseValues(fields, values, fieldEnvironment(outer, root));
  if (problems.length > 0) throw new ValidationError(problems);

  const entries = Object.entries(changes).map(([key, value]) => ({
    kind: 'setting',
    key,
    value: value ?? undefined,
  }));
  const { site } = await transact(outer, (scope) => reconfigure(scope, entries));
  return { ...outer, site };
}

function fieldOf({ site }: Scope, name: string): Field {
  const setting = site.registry.get(settingPoint, name);
  if (!setting) throw new PleachError('BadRequest', `There is no setting '${name}'.`);
  return setting.field;
}
