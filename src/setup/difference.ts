import { isObject, type JsonObject, own, toList } from '../kernel/json.ts';
import { withFunctions, withReferences } from './code-references.ts';

/** What turns a definition, or one of its fields, from the code's into the site's. */
export interface Difference {
  readonly set: JsonObject;
  readonly unset: readonly string[];
  readonly fields?: FieldsDifference;
}

/** Field by field, so that what a later version of the code adds or changes shows through. */
interface FieldsDifference {
  /** The site's own fields, and those to which it gave another kind. */
  readonly added: JsonObject;
  readonly changed: Readonly<Record<string, Difference>>;
  readonly removed: readonly string[];
  /** Only where the site has moved a field. Those that it doesn't name come last. */
  readonly order?: readonly string[];
}

/** Undefined where there is none. Leaving out a function is no difference, since neither JSON nor XML can hold one. */
export function difference(base: JsonObject, edited: JsonObject, root = base): Difference | undefined {
  const set = Object.entries(edited)
    .filter(([name, value]) => name !== 'fields' && value !== undefined && !isSame(value, base[name]))
    .sort(([a], [b]) => (a < b ? -1 : 1));
  const unset = Object.keys(base).filter(
    (name) =>
      name !== 'fields' && base[name] !== undefined && edited[name] === undefined && !isCode(base[name]),
  );
  const fields = fieldsDifference(fieldsOf(base), fieldsOf(edited), root);
  if (set.length + unset.length === 0 && !fields) return undefined;
  return {
    set: withReferences(Object.fromEntries(set), root) as JsonObject,
    unset,
    ...(fields && { fields }),
  };
}

/** The reverse of `difference`, on the code as it is now. */
export function withDifference(
  base: JsonObject,
  { set, unset, fields }: Difference,
  root = base,
): JsonObject {
  const merged = {
    ...base,
    ...(withFunctions(set, root) as JsonObject),
    ...(fields && { fields: withFieldsDifference(fieldsOf(base), fields, root) }),
  };
  return Object.fromEntries(Object.entries(merged).filter(([name]) => !unset.includes(name)));
}

type FieldsByName = Readonly<Record<string, JsonObject>>;

function fieldsOf({ fields }: JsonObject): FieldsByName {
  return isObject(fields) ? (fields as FieldsByName) : {};
}

function fieldsDifference(
  base: FieldsByName,
  edited: FieldsByName,
  root: JsonObject,
): FieldsDifference | undefined {
  const added: JsonObject = {};
  const changed: Record<string, Difference> = {};
  for (const [name, field] of Object.entries(edited)) {
    const original = own(base, name);
    if (original && original.kind === field.kind) {
      const found = difference(original, field, root);
      if (found) changed[name] = found;
    } else {
      added[name] = withReferences(field, root);
    }
  }

  const removed = Object.keys(base).filter((name) => !own(edited, name));
  const order = Object.keys(edited);
  const unmoved = Object.keys({ ...base, ...added }).filter((name) => !removed.includes(name));
  const isMoved = !isSame(order, unmoved);
  if (Object.keys({ ...added, ...changed }).length + removed.length === 0 && !isMoved) return undefined;
  return { added, changed, removed, ...(isMoved && { order }) };
}

function withFieldsDifference(
  base: FieldsByName,
  { added, changed, removed, order = [] }: FieldsDifference,
  root: JsonObject,
): JsonObject {
  const all = { ...base, ...(withFunctions(added, root) as FieldsByName) };
  const names = [...new Set([...order, ...Object.keys(all)])].filter((name) => !removed.includes(name));
  return Object.fromEntries(
    names.flatMap((name) => {
      const [field, change] = [own(all, name), own(changed, name)];
      return field ? [[name, change ? withDifference(field, change, root) : field]] : [];
    }),
  );
}

function isCode(value: unknown): boolean {
  const parts = toList(value);
  return parts.length > 0 && parts.every((part) => typeof part === 'function');
}

/** The order of keys counts, and a function is the same only as itself. */
function isSame(a: unknown, b: unknown): boolean {
  const functions: unknown[] = [];
  const numbered = (_key: string, part: unknown): unknown => {
    if (typeof part !== 'function') return part;
    if (!functions.includes(part)) functions.push(part);
    return { function: functions.indexOf(part) };
  };
  return JSON.stringify(a, numbered) === JSON.stringify(b, numbered);
}
