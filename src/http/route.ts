import { extensionPoint, type Overriding, type Registry } from '../kernel/registry.ts';
import type { Translator } from '../kernel/translator.ts';
import type { Scope } from '../site/scope.ts';
import type { Lineage } from '../store/read-items.ts';
import type { Request } from './request.ts';

export type Method = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE' | 'HEAD' | 'OPTIONS';

export const JSON_TYPE = 'application/json';

/** What a handler gets. The route's permission has been checked on the context. */
export interface Call {
  readonly scope: Scope;
  readonly context: Lineage;
  readonly request: Request;
  /** The path segments after the route's name. */
  readonly segments: readonly string[];
  /** The scope's, at hand for pages. */
  readonly t: Translator;
}

export interface Route extends Overriding {
  /** `@search` for a service, `images` for the view `@@images`, and '' for the item's own URL. */
  readonly name: string;
  readonly method: Method;
  /** A type, behavior or marker that the context must provide. Any item unless given. */
  readonly for?: string;
  readonly permission: string;
  /** How many path segments may follow the name. None unless given. */
  readonly segments?: number;
  /** Skips the origin check. Only for a write that takes no rights from the actor, such as logging in. */
  readonly anyOrigin?: boolean;
  /** False where a visitor's reply depends on more than the URL, the language and the database. */
  readonly cacheable?: boolean;
  /** Returns a `Reply`, a JSON value for 200, or nothing for 204. */
  handle(call: Call): unknown;
}

export interface Service extends Route {
  /** The media type that it answers for. JSON unless given. */
  readonly accept?: string;
}

const keyOf = (route: Service): string =>
  [
    route.method,
    route.name || '(default)',
    route.for && `for ${route.for}`,
    route.accept && `as ${route.accept}`,
  ]
    .filter(Boolean)
    .join(' ');

export const servicePoint = extensionPoint<Service>('service', keyOf);
export const viewPoint = extensionPoint<Route>('view', keyOf);

/** The services of this name that fit a context, most specific first. */
export function servicesFor(registry: Registry, name: string, provided: readonly string[]): Service[] {
  return bySpecificity(registry.derive(servicesByName).get(name) ?? [], provided);
}

export function viewsFor(registry: Registry, name: string, provided: readonly string[]): Route[] {
  return bySpecificity(registry.derive(viewsByName).get(name) ?? [], provided);
}

/** Those that are for something in `provided`, in its order, and then those that are for everything. */
export function bySpecificity<T extends { readonly for?: string }>(
  all: readonly T[],
  provided: readonly string[],
): T[] {
  const rank = (each: T): number => (each.for === undefined ? provided.length : provided.indexOf(each.for));
  return all.filter((each) => rank(each) >= 0).sort((a, b) => rank(a) - rank(b));
}

const servicesByName = (registry: Registry): Map<string, Service[]> => byName(registry.all(servicePoint));
const viewsByName = (registry: Registry): Map<string, Route[]> => byName(registry.all(viewPoint));

function byName<T extends Route>(routes: readonly T[]): Map<string, T[]> {
  const table = new Map<string, T[]>();
  for (const route of routes) table.set(route.name, [...(table.get(route.name) ?? []), route]);
  return table;
}
