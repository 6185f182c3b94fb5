export type JsonObject = Record<string, unknown>;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** What lies at the end of these keys, if they all lead on. */
export function dig(value: unknown, ...keys: readonly string[]): unknown {
  return keys.reduce(
    (inner, key) => (isObject(inner) && Object.hasOwn(inner, key) ? inner[key] : undefined),
    value,
  );
}

/** An empty object for anything else. */
export function objectAt(value: unknown, ...keys: readonly string[]): JsonObject {
  const found = dig(value, ...keys);
  return isObject(found) ? found : {};
}

/** An empty list for anything else. */
export function listAt(value: unknown, ...keys: readonly string[]): unknown[] {
  const found = dig(value, ...keys);
  return Array.isArray(found) ? found : [];
}
