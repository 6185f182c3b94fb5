import type { IncomingHttpHeaders } from 'node:http';
import { own } from '../kernel/json.ts';
import type { Registry } from '../kernel/registry.ts';
import type { ContentType } from '../schema/content-type.ts';
import { JSON_TYPE, type Route, servicesFor, viewsFor } from './route.ts';

/** The media type that the client wants most. The first wins among equals. */
export function preferredType(accept: string | undefined): string {
  if (accept === undefined || accept === JSON_TYPE) return accept ?? '*/*';
  let best = { type: '*/*', quality: 0 };
  for (const range of accept.split(',')) {
    const [type = '', ...parameters] = range.split(';').map((part) => part.trim().toLowerCase());
    const quality = Number(parameters.find((parameter) => parameter.startsWith('q='))?.slice(2) ?? 1);
    if (quality > best.quality) best = { type, quality };
  }
  return best.type;
}

/** Whether the client speaks the REST API, and so gets services and JSON errors where a browser gets pages. */
export function speaksApi(
  method: string,
  headers: IncomingHttpHeaders,
  segments: readonly string[],
): boolean {
  return (
    preferredType(headers.accept) === JSON_TYPE ||
    !['GET', 'HEAD', 'POST'].includes(method) ||
    (method === 'POST' && headers['content-type']?.startsWith(JSON_TYPE) === true) ||
    segments.some((segment) => /^@(?!@)/.test(segment))
  );
}

/** The segments with the first replaced by the view that the type has under that alias. */
export function withAlias({ definition }: ContentType, rest: readonly string[]): readonly string[] {
  const target = own(definition.aliases, rest[0] ?? '');
  // Plone's `(dynamic view)` and `(selected layout)` say what happens anyway.
  return target && !target.startsWith('(') ? [target, ...rest.slice(1)] : rest;
}

export interface Wish {
  readonly rest: readonly string[];
  readonly provided: readonly string[];
  readonly isApi: boolean;
  readonly accept: string | undefined;
}

/** The routes that answer at a URL, for any method, best first. `@@name` asks for a view whatever the client. */
export function routesAt(registry: Registry, { rest, provided, isApi, accept }: Wish): Route[] {
  const [name = ''] = rest;
  const fits = (route: Route): boolean => rest.length - 1 <= (route.segments ?? 0);
  if (name.startsWith('@@')) return viewsFor(registry, name.slice(2), provided).filter(fits);

  const wanted = preferredType(accept);
  const services = servicesFor(registry, name, provided);
  return [
    ...services.filter((service) => service.accept === wanted && wanted !== JSON_TYPE),
    ...(isApi ? services.filter((service) => (service.accept ?? JSON_TYPE) === JSON_TYPE) : []),
    ...(isApi && name === '' ? [] : viewsFor(registry, name, provided)),
  ].filter(fits);
}

export function routeForMethod(routes: readonly Route[], method: string): Route | undefined {
  const exact = routes.find((route) => route.method === method);
  return exact ?? (method === 'HEAD' ? routeForMethod(routes, 'GET') : undefined);
}
