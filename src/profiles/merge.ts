import { isObject, own } from '../kernel/json.ts';

/**
 * Takes from `incoming` only what differs from `exported`, which is `current` as it reads after an export. So what
 * XML can't say, such as a validator from code, stays, and a site's own export changes nothing.
 */
export function mergeChanges<T>(current: T, exported: T, incoming: T): T {
  if (isSame(exported, incoming)) return current;
  if (!isObject(current) || !isObject(exported) || !isObject(incoming)) return incoming;
  // A field of another kind has no use for the old one's functions.
  if (typeof incoming.kind === 'string' && incoming.kind !== exported.kind) return incoming;

  const keys = new Set([...Object.keys(incoming), ...Object.keys(current)]);
  const merged = [...keys].map((key) => [
    key,
    mergeChanges(own(current, key), own(exported, key), own(incoming, key)),
  ]);
  return Object.fromEntries(merged.filter(([, value]) => value !== undefined)) as T;
}

/** The order of keys counts. */
export function isSame(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}
