import type { JsonObject } from '../kernel/json.ts';
import { type ExtensionPoint, type Layer, type Registration, Registry } from '../kernel/registry.ts';
import type { Setup, Site } from '../site/site.ts';
import type { SetupEntry } from '../store/sites.ts';
import { type Difference, difference, withDifference } from './difference.ts';

/**
 * A definition that a site has stored for itself. Where code defines the same key, only the difference is kept,
 * so functions stay with the code and the rest follows its upgrades.
 */
type Stored = { readonly whole: JsonObject } | Difference | { readonly removed: true };

const PREFIX = 'definition of ';

/** The top layer of a site: what profiles, imports and administrators have defined there at run time. */
export function localLayer(code: Registry, setup: Setup): Layer {
  const registrations: Registration[] = [];
  for (const [kind, entries] of setup) {
    if (!kind.startsWith(PREFIX)) continue;
    const point = kind.slice(PREFIX.length);
    for (const [key, stored] of entries) {
      const value = applied(code.get<JsonObject>({ name: point }, key), stored as Stored);
      registrations.push({ point, key, value, overrides: true });
    }
  }
  return { name: 'this site', registrations };
}

/** The entry that makes `definition` the site's own, for `changeSetup`. What isn't from code must be JSON. */
export function localDefinition<T extends object>(
  site: Site,
  point: ExtensionPoint<T>,
  definition: T,
): SetupEntry {
  const key = point.keyOf(definition);
  const base = site.registry.derive(codeOnly).get(point, key);
  const value = base ? difference(base as JsonObject, definition as JsonObject) : { whole: definition };
  return { kind: PREFIX + point.name, key, value };
}

/** The entry that takes a definition away from the site, for `changeSetup`. */
export function localRemoval<T>(site: Site, point: ExtensionPoint<T>, key: string): SetupEntry {
  const isFromCode = site.registry.derive(codeOnly).get(point, key) !== undefined;
  return { kind: PREFIX + point.name, key, value: isFromCode ? { removed: true } : undefined };
}

/** What the site would have without its own definitions. */
export function codeRegistry(site: Site): Registry {
  return site.registry.derive(codeOnly);
}

const codeOnly = (registry: Registry): Registry => new Registry(registry.layers.slice(0, -1));

/** A difference from something that is gone, as after an uninstall, defines nothing. */
function applied(base: JsonObject | undefined, stored: Stored): JsonObject | undefined {
  if ('whole' in stored) return stored.whole;
  if ('removed' in stored || !base) return undefined;
  return withDifference(base, stored);
}
