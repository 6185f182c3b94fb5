import { isObject, own } from '../kernel/json.ts';

/** In stored JSON, an object with this key stands for the function at that path of the code's definition. */
const MARK = 'function at';

/** `value` with each function that `base` holds replaced by its place there, so that JSON can keep it. */
export function withReferences(value: unknown, base: unknown): unknown {
  const paths = new Map(functionsIn(base, []));
  const replace = (part: unknown): unknown => {
    if (paths.has(part)) return { [MARK]: paths.get(part) };
    return mapParts(part, replace);
  };
  return paths.size > 0 ? replace(value) : value;
}

/** The reverse. A function that the code no longer has is left out. */
export function withFunctions(stored: unknown, base: unknown): unknown {
  const path = isObject(stored) ? own(stored, MARK) : undefined;
  if (!Array.isArray(path)) return mapParts(stored, (part) => withFunctions(part, base));
  const found = path.reduce((part, key) => own(part ?? undefined, key), base);
  return typeof found === 'function' ? found : undefined;
}

function functionsIn(value: unknown, path: readonly string[]): [unknown, readonly string[]][] {
  if (typeof value === 'function') return [[value, path]];
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, part]) => functionsIn(part, [...path, key]));
}

function mapParts(value: unknown, change: (part: unknown) => unknown): unknown {
  if (Array.isArray(value)) return value.map(change).filter((part) => part !== undefined);
  if (!isObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, change(part)]));
}
