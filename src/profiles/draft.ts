import type { ExtensionPoint } from '../kernel/registry.ts';
import { codeRegistry, localDefinition, localRemoval } from '../setup/local-layer.ts';
import type { Site } from '../site/site.ts';
import type { SetupEntry } from '../store/sites.ts';

/** A site's definitions of one kind, to change in memory and store at once. */
export class Draft<T extends object> {
  readonly #site: Site;
  readonly #point: ExtensionPoint<T>;
  readonly #values: Map<string, T>;
  readonly #touched = new Set<string>();

  constructor(site: Site, point: ExtensionPoint<T>) {
    this.#site = site;
    this.#point = point;
    this.#values = new Map(site.registry.all(point).map((value) => [point.keyOf(value), value]));
  }

  get(key: string): T | undefined {
    return this.#values.get(key);
  }

  /** As the core, the site's profile or an add-on defines it. */
  fromCode(key: string): T | undefined {
    return codeRegistry(this.#site).get(this.#point, key);
  }

  all(): T[] {
    return [...this.#values.values()];
  }

  set(value: T): void {
    const key = this.#point.keyOf(value);
    this.#values.set(key, value);
    this.#touched.add(key);
  }

  remove(key: string): void {
    this.#values.delete(key);
    this.#touched.add(key);
  }

  removeWhere(test: (value: T) => boolean): void {
    for (const [key, value] of this.#values) if (test(value)) this.remove(key);
  }

  entries(): SetupEntry[] {
    return [...this.#touched].flatMap((key) => {
      const value = this.#values.get(key);
      if (value === this.#site.registry.get(this.#point, key)) return [];
      return value
        ? localDefinition(this.#site, this.#point, value)
        : localRemoval(this.#site, this.#point, key);
    });
  }
}

/** What code defines and the site has taken away. An export says so, or a fresh site would keep it. */
export function removedFrom<T>(site: Site, point: ExtensionPoint<T>): T[] {
  return codeRegistry(site)
    .all(point)
    .filter((value) => site.registry.get(point, point.keyOf(value)) === undefined);
}

/** Sorted by key, so that an export doesn't depend on where a definition came from. */
export function inKeyOrder<T>(point: ExtensionPoint<T>, values: readonly T[]): T[] {
  return values.toSorted((a, b) => (point.keyOf(a) < point.keyOf(b) ? -1 : 1));
}
