import { invalid } from './failure.ts';
import { checkDepth, Meter } from './limits.ts';

/** All that an expression can see or make. */
export type Value = Scalar | readonly Value[] | Dict | ExposedObject | Callable;
export type Scalar = null | boolean | number | string;
export type Dict = ReadonlyMap<Scalar, Value>;
export type Keywords = ReadonlyMap<string, Value>;
export type Json = Scalar | Json[] | { [key: string]: Json };

/** Gives the value of a top-level name, or `undefined` if there is no such name. */
export type Names = (name: string) => Value | undefined;

export interface ExposeOptions {
  /** What `string:`, `str()` and `toJson` give. Without it they fail. */
  readonly text?: () => string;
  /** Two exposures with one identity are equal. */
  readonly identity?: string;
  /** Asked for names that aren't among the members. */
  readonly lookup?: Names;
}

type Members = Readonly<Record<string, () => Value>>;
type Invoke = (args: readonly Value[], keywords: Keywords, meter: Meter) => Value;

export class ExposedObject {
  readonly #members: Members;
  readonly #options: ExposeOptions;

  constructor(members: Members, options: ExposeOptions) {
    this.#members = members;
    this.#options = options;
  }

  member(name: string): Value | undefined {
    if (Object.hasOwn(this.#members, name)) return this.#members[name]?.();
    return admit(this.#options.lookup?.(name));
  }

  text(): string {
    return (
      this.#options.text?.() ?? invalid("This object can't be turned into text. Use one of its members.")
    );
  }

  isSameAs(other: ExposedObject): boolean {
    const { identity } = this.#options;
    return this === other || (identity !== undefined && identity === other.#options.identity);
  }
}

export class Callable {
  readonly #invoke: Invoke;

  constructor(invoke: Invoke) {
    this.#invoke = invoke;
  }

  call(args: readonly Value[], keywords: Keywords, meter: Meter): Value {
    return meter.descend(() => this.#invoke(args, keywords, meter));
  }
}

export const NO_KEYWORDS: Keywords = new Map();

/** An object with only these members. Each is computed when an expression asks for it. */
export function exposeObject(members: Members, options: ExposeOptions = {}): ExposedObject {
  return new ExposedObject(members, options);
}

export function callable(run: (args: readonly Value[], keywords: Keywords) => Value): Callable {
  return new Callable((args, keywords) => run(args, keywords));
}

/** Copies JSON data: objects become dicts, and `undefined` becomes `None`. */
export function fromJson(json: unknown): Value {
  return copyJson(json, 0);
}

/** Dicts become objects, and exposed objects their text. A callable is refused. */
export function toJson(value: Value): Json {
  return copyValue(value, new Meter());
}

/** A lookup written as `record[name]` also finds what the record inherits. That stops here. */
export function admit(value: Value | undefined): Value | undefined {
  if (value === undefined || isScalar(value) || isList(value) || isDict(value)) return value;
  return value instanceof ExposedObject || value instanceof Callable ? value : undefined;
}

export function isScalar(value: unknown): value is Scalar {
  return value === null || typeof value === 'string' || isNumeric(value);
}

/** As in Python, `True` and `False` count as 1 and 0. */
export function isNumeric(value: unknown): value is number | boolean {
  return typeof value === 'number' || typeof value === 'boolean';
}

export function isList(value: Value): value is readonly Value[] {
  return Array.isArray(value);
}

export function isDict(value: Value): value is Dict {
  return value instanceof Map;
}

const tuples = new WeakSet<readonly Value[]>();

/** Marks a new list as a tuple, which matters only to `%` and to how it is printed. */
export function tuple(items: readonly Value[]): readonly Value[] {
  tuples.add(items);
  return items;
}

export function isTuple(value: Value): boolean {
  return isList(value) && tuples.has(value);
}

export function isTrue(value: Value): boolean {
  if (isList(value)) return value.length > 0;
  return isDict(value) ? value.size > 0 : Boolean(value);
}

/** For messages: "a string", "None". */
export function kindOf(value: Value): string {
  if (value === null) return 'None';
  if (isScalar(value)) return `a ${typeof value}`;
  if (isList(value)) return isTuple(value) ? 'a tuple' : 'a list';
  if (isDict(value)) return 'a dict';
  return value instanceof Callable ? 'a function' : 'an object';
}

function copyJson(json: unknown, depth: number): Value {
  checkDepth(depth);
  if (json === undefined) return null;
  if (isScalar(json)) return json;
  if (Array.isArray(json)) return Array.from(json, (item) => copyJson(item, depth + 1));
  if (typeof json !== 'object' || ![Object.prototype, null].includes(Object.getPrototypeOf(json))) {
    return invalid('Only JSON data can be copied into an expression. Expose anything else as an object.');
  }
  return new Map(Object.entries(json).map(([key, item]) => [key, copyJson(item, depth + 1)]));
}

function copyValue(value: Value, meter: Meter): Json {
  return meter.descend(() => {
    if (typeof value === 'string') return meter.read(value);
    if (isScalar(value)) return value;
    if (isList(value)) return value.map((item) => copyValue(item, meter));
    if (value instanceof ExposedObject) return meter.read(value.text());
    if (value instanceof Callable) return invalid("A function can't be stored as JSON. Call it.");
    return Object.fromEntries(
      [...value].map(([key, item]) => [meter.read(String(key)), copyValue(item, meter)]),
    );
  });
}
