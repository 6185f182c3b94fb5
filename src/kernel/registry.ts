import { PleachError } from './errors.ts';

/** A kind of thing that can be registered, such as a type or a service. Its owner declares it. */
export interface ExtensionPoint<T> {
  readonly name: string;
  keyOf(value: T): string;
}

export interface Overriding {
  /** Replaces what the core or another add-on registered under the same key. */
  readonly overrides?: boolean;
}

export interface Registration {
  readonly point: string;
  readonly key: string;
  /** Undefined takes away what a lower layer registered. */
  readonly value: unknown;
  readonly overrides: boolean;
}

/** All that one source registers: the core, a profile, an add-on, or a site's own definitions. */
export interface Layer {
  readonly name: string;
  readonly registrations: readonly Registration[];
}

export function extensionPoint<T>(name: string, keyOf: (value: T) => string): ExtensionPoint<T> {
  return { name, keyOf };
}

export function register<T extends object>(
  point: ExtensionPoint<T>,
  values: readonly (T & Overriding)[] = [],
): Registration[] {
  return values.map((value) => ({
    point: point.name,
    key: point.keyOf(value),
    value,
    overrides: value.overrides === true,
  }));
}

interface Entry {
  readonly source: string;
  readonly value: unknown;
}

/** An immutable stack of layers, lowest first. A change to a site's make-up builds a new one. */
export class Registry {
  readonly layers: readonly Layer[];
  readonly #points = new Map<string, Map<string, Entry>>();
  readonly #derived = new Map<unknown, unknown>();

  constructor(layers: readonly Layer[]) {
    this.layers = layers;
    for (const layer of layers) {
      for (const registration of layer.registrations) this.#add(layer.name, registration);
    }
  }

  get<T>(point: Pick<ExtensionPoint<T>, 'name'> & Partial<ExtensionPoint<T>>, key: string): T | undefined {
    return this.#points.get(point.name)?.get(key)?.value as T | undefined;
  }

  /** In the order of registration. An override takes the place of what it replaces. */
  all<T>(point: ExtensionPoint<T>): T[] {
    return [...(this.#points.get(point.name)?.values() ?? [])].map((entry) => entry.value as T);
  }

  /** Builds something from this registry once, such as a routing table. `build` must be a constant. */
  derive<T>(build: (registry: Registry) => T): T {
    if (!this.#derived.has(build)) this.#derived.set(build, build(this));
    return this.#derived.get(build) as T;
  }

  #add(source: string, { point, key, value, overrides }: Registration): void {
    const entries = this.#points.get(point) ?? new Map<string, Entry>();
    this.#points.set(point, entries);

    const taken = entries.get(key);
    if (taken && !overrides) {
      throw new PleachError(
        'Misconfigured',
        `The ${point} '${key}' is registered by both '${taken.source}' and '${source}'. ` +
          `Rename one, or give the one in '${source}' \`overrides: true\`.`,
      );
    }
    if (value === undefined) entries.delete(key);
    else entries.set(key, { source, value });
  }
}
