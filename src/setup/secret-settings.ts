import type { Field } from '../schema/field.ts';
import { settingPoint, settingValue } from '../site/settings.ts';
import type { Site } from '../site/site.ts';
import type { Values } from '../store/item.ts';

/** A setting as a client may see it. One that holds a password has neither a value nor a default. */
export function disclosedSetting(site: Site, name: string, field: Field): { field: Field; value: unknown } {
  return holdsPassword(field)
    ? { field: { ...field, default: undefined, required: false }, value: null }
    : { field, value: settingValue(site, name) };
}

/** Null is what a client was given for a secret, so sending it back asks for no change. */
export function withoutUntouchedSecrets({ registry }: Site, values: Values): Values {
  const isUntouched = ([name, value]: [string, unknown]): boolean =>
    value === null && holdsPassword(registry.get(settingPoint, name)?.field);
  return Object.fromEntries(Object.entries(values).filter((entry) => !isUntouched(entry)));
}

function holdsPassword(field: Field | undefined): boolean {
  if (!field) return false;
  return (
    field.kind === 'Password' || [field.valueType, ...Object.values(field.fields ?? {})].some(holdsPassword)
  );
}
