import type { IncomingHttpHeaders } from 'node:http';
import { PleachError } from '../kernel/errors.ts';
import { extensionPoint, type Overriding, type Registry } from '../kernel/registry.ts';
import type { Headers } from './reply.ts';
import { bySpecificity, type Route } from './route.ts';

/** Which other origins' pages may call the site from a browser. */
export interface CorsPolicy extends Overriding {
  /** A type, behavior or marker. The most specific policy for a context applies. */
  readonly for?: string;
  /** Such as `https://example.org`, or `*` for all. */
  readonly allowOrigins: readonly string[];
  /** The methods that have a service, unless given. */
  readonly allowMethods?: readonly string[];
  readonly allowHeaders?: readonly string[];
  readonly exposeHeaders?: readonly string[];
  /** Lets those pages send the user's cookies. */
  readonly allowCredentials?: boolean;
  /** Seconds for which a browser may remember the answer to a preflight. */
  readonly maxAge?: number;
}

const DEFAULT_HEADERS = [
  'Accept',
  'Authorization',
  'Content-Type',
  'If-Match',
  'Prefer',
  'Lock-Token',
  'Tus-Resumable',
  'Upload-Length',
  'Upload-Metadata',
  'Upload-Offset',
];

export const corsPoint = extensionPoint<CorsPolicy>('CORS policy', (policy) => {
  if (policy.allowCredentials && policy.allowOrigins.includes('*')) {
    throw new PleachError(
      'Misconfigured',
      "A CORS policy with credentials must list its origins; '*' would let any page act as the user.",
    );
  }
  return `for ${policy.for ?? 'everything'}`;
});

export function corsPolicyFor(registry: Registry, provided: readonly string[]): CorsPolicy | undefined {
  return bySpecificity(registry.derive(allPolicies), provided)[0];
}

export function allowsOrigin(policy: CorsPolicy | undefined, origin: string): boolean {
  return policy?.allowOrigins.some((allowed) => allowed === '*' || allowed === origin) ?? false;
}

/** For every reply, errors included, or a browser would hide the error from the page. */
export function corsHeaders(policy: CorsPolicy, origin: string | undefined): Headers {
  const vary = 'Accept, Origin';
  if (origin === undefined || !allowsOrigin(policy, origin)) return { vary };
  return {
    vary,
    'access-control-allow-origin': policy.allowOrigins.includes('*') ? '*' : origin,
    ...(policy.allowCredentials && { 'access-control-allow-credentials': 'true' }),
    ...(policy.exposeHeaders && { 'access-control-expose-headers': policy.exposeHeaders.join(', ') }),
  };
}

export function isPreflight(method: string, headers: IncomingHttpHeaders): boolean {
  return method === 'OPTIONS' && headers['access-control-request-method'] !== undefined;
}

/** Says what is allowed. The browser compares that with what its page wants. */
export function preflightHeaders(
  policy: CorsPolicy | undefined,
  origin: string | undefined,
  routes: readonly Route[],
): Headers {
  if (!policy || origin === undefined || !allowsOrigin(policy, origin)) return {};
  return {
    'access-control-allow-methods': (policy.allowMethods ?? methodsOf(routes)).join(', '),
    'access-control-allow-headers': (policy.allowHeaders ?? DEFAULT_HEADERS).join(', '),
    ...(policy.maxAge !== undefined && { 'access-control-max-age': String(policy.maxAge) }),
  };
}

export function methodsOf(routes: readonly Route[]): string[] {
  return [...new Set(routes.map((route) => route.method))].sort();
}

const allPolicies = (registry: Registry): CorsPolicy[] => registry.all(corsPoint);
