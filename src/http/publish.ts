import { Readable } from 'node:stream';
import { PleachError } from '../kernel/errors.ts';
import { LIMITS } from '../kernel/limits.ts';
import { encodePath } from '../kernel/paths.ts';
import { providedBy, typeOf } from '../schema/content-type.ts';
import { demand } from '../security/check.ts';
import { urlOf } from '../site/address.ts';
import type { Instance } from '../site/instance.ts';
import { requestScope, type Scope } from '../site/scope.ts';
import { replyFootprint } from '../store/footprint.ts';
import { authenticate } from './authenticate.ts';
import {
  type CorsPolicy,
  corsHeaders,
  corsPolicyFor,
  isPreflight,
  methodsOf,
  preflightHeaders,
} from './cors.ts';
import { loggablePath, noteError } from './error-log.ts';
import { errorPagePoint, jsonRefusal, type Refusal, refusalOf } from './errors.ts';
import { negotiateLanguage } from './language.ts';
import { redirectIfMoved } from './moved.ts';
import { routeForMethod, routesAt, speaksApi, withAlias } from './negotiate.ts';
import { checkOrigin, type Write } from './origin-check.ts';
import { type HostMap, type Place, placeWithin, readPlace } from './place.ts';
import { Reply, withHeaders } from './reply.ts';
import { type Incoming, type Message, Request, type Trace } from './request.ts';
import type { Call, Route } from './route.ts';
import { traverse } from './traverse.ts';
import { unlessKnown, withEtag } from './validators.ts';
import { isVisit, type VisitorCache } from './visitor-cache.ts';

const SAFE_METHODS = new Set(['GET', 'HEAD', 'OPTIONS']);

/** A request that has found its site, its actor and its context. */
interface Arrival {
  readonly call: Call;
  readonly place: Place;
  readonly rest: readonly string[];
  readonly routes: readonly Route[];
  readonly via: Write['via'];
  readonly policy: CorsPolicy | undefined;
  readonly isApi: boolean;
}

export interface Publisher {
  readonly instance: Instance;
  readonly hosts: HostMap;
  readonly cache: VisitorCache;
}

/** The way of every request: authenticate, traverse, pick the route, check its permission, run it. Never throws. */
export async function publish({ instance, hosts, cache }: Publisher, incoming: Incoming): Promise<Reply> {
  try {
    const place = readPlace(incoming, hosts);
    if (place.siteName === undefined) return await instanceRoot(instance, place);
    const site = await instance.site(place.siteName);
    if (!site) throw new PleachError('NotFound', `Resource not found: ${place.url}`);

    const { headers } = incoming;
    if (isVisit(incoming)) {
      // Unless `answer` comes to be asked.
      if (incoming.trace) incoming.trace.route = 'cache';
      const render = (scope: Scope): Promise<Reply> => respond(scope, incoming, place, 'none');
      return unlessKnown(await cache.answer(site, incoming, place, render), headers);
    }
    const { actor, via } = await authenticate(site, headers, incoming.client);
    const reply = await respond(requestScope(site, actor, place.address), incoming, place, via);
    return isRead(incoming) ? unlessKnown(reply, headers) : reply;
  } catch (error) {
    return jsonRefusal(logged(instance, incoming, error), null);
  }
}

/**
 * What a browser's GET of another URL would give this call's actor, without leaving the process. Undefined for a URL
 * outside the site. The caller must read or destroy a body that is a stream.
 */
export async function publishWithin({ scope, request }: Call, url: URL): Promise<Reply | undefined> {
  if (request.isInner) throw new PleachError('BadRequest', `${request.url} can't be part of another page.`);
  const { cookie, 'accept-language': languages } = request.headers;
  const headers = { accept: 'text/html', 'accept-language': languages, cookie };
  return publishInner(scope, url, { headers, client: request.client });
}

/** The same where there is no request, as in a job. */
export async function publishInner(
  scope: Scope,
  url: URL,
  { headers, client }: Pick<Message, 'headers' | 'client'>,
): Promise<Reply | undefined> {
  const place = placeWithin(scope.site.name, scope.address, url);
  if (!place) return undefined;

  const incoming = {
    method: 'GET',
    target: url.pathname + url.search,
    headers,
    client,
    body: Readable.from([]),
    isInner: true,
  };
  return answer(await approach(scope, incoming, place, 'none'), incoming);
}

async function respond(scope: Scope, incoming: Incoming, place: Place, via: Write['via']): Promise<Reply> {
  const arrival = await approach(scope, incoming, place, via);
  const answered = await answer(arrival, incoming);
  const reply = isRead(incoming) ? withEtag(answered) : answered;
  return arrival.policy ? withHeaders(reply, corsHeaders(arrival.policy, incoming.headers.origin)) : reply;
}

function isRead({ method }: Message): boolean {
  return method === 'GET' || method === 'HEAD';
}

async function approach(scope: Scope, incoming: Message, place: Place, via: Write['via']): Promise<Arrival> {
  const { site, actor } = scope;
  const { method, headers } = incoming;
  const { context, rest } = await traverse(scope, place.segments);

  const provided = providedBy(site.registry, context.item);
  const isApi = place.api !== 'none' || speaksApi(method, headers, rest);
  const request = new Request(
    incoming,
    place,
    actor.id === null ? LIMITS.anonymousBodyBytes : LIMITS.bodyBytes,
  );
  const t = negotiateLanguage(scope, context.item, headers);
  return {
    call: { scope: { ...scope, t }, context, request, segments: rest.slice(1), t },
    routes: routesAt(site.registry, {
      rest: withAlias(typeOf(site.registry, context.item), rest),
      provided,
      isApi,
      accept: headers.accept,
    }),
    policy: corsPolicyFor(site.registry, provided),
    place,
    rest,
    via,
    isApi,
  };
}

function answer(arrival: Arrival, incoming: Message): Promise<Reply> {
  const { instance } = arrival.call.scope.site;
  if (incoming.trace) noteArrival(incoming.trace, arrival);
  return dispatch(arrival).catch((error: unknown) =>
    refuse(arrival, logged(instance, incoming, error, arrival.call.scope)),
  );
}

function noteArrival(trace: Trace, { call, routes }: Arrival): void {
  const route = routeForMethod(routes, call.request.method);
  trace.route = route ? route.name || 'item' : 'none';
  trace.userId = call.scope.actor.id;
}

async function dispatch(arrival: Arrival): Promise<Reply> {
  const { call, routes, via, policy } = arrival;
  const { scope, context, request } = call;
  const { method, headers } = request;
  if (isPreflight(method, headers)) return Reply.empty(preflightHeaders(policy, headers.origin, routes));

  const route = routeForMethod(routes, method);
  if (!route) return noRoute(arrival);
  if (!SAFE_METHODS.has(method) && !route.anyOrigin)
    checkOrigin({ via, headers, siteUrl: scope.address.url, policy });
  demand(scope, route.permission, context.item);

  if (route.cacheable === false) replyFootprint(scope.db)?.endBy(0);
  const result = await route.handle(call);
  if (result instanceof Reply) return result;
  return result === undefined ? Reply.empty() : Reply.json(result);
}

async function noRoute({ call: { scope, context, request }, place, rest, routes }: Arrival): Promise<Reply> {
  if (routes.length === 0) {
    const redirect = await redirectIfMoved(scope, request.method, place, { context, rest });
    if (redirect) return redirect;
    const unknown = [urlOf(scope.address, context.item.path), ...rest.slice(0, 1).map(encodePath)];
    throw new PleachError('NotFound', `Resource not found: ${unknown.join('/')}`);
  }

  // What follows a service's name may only make sense to a write, as the transition in `@workflow/publish` does.
  if (rest.length > 1 && (request.method === 'GET' || request.method === 'HEAD')) {
    throw new PleachError('NotFound', `Resource not found: ${place.url}`);
  }

  const allow = methodsOf(routes).join(', ');
  if (request.method === 'OPTIONS') return Reply.empty({ allow });
  const message = `${request.method} is not possible here. Allowed: ${allow}.`;
  return Reply.json(
    { context: place.url, type: 'MethodNotAllowed', message },
    { status: 405, headers: { allow } },
  );
}

function refuse({ call, isApi }: Arrival, refusal: Refusal): Reply | Promise<Reply> {
  const { site, address } = call.scope;
  const page = isApi ? undefined : site.registry.get(errorPagePoint, 'default');
  if (page) return page.render(refusal, call);
  const namesSite = refusal.status === 401 || refusal.status === 404;
  return jsonRefusal(refusal, namesSite ? address.url : urlOf(address, call.context.item.path));
}

function logged(
  instance: Instance,
  { method, target, trace }: Message,
  error: unknown,
  scope?: Scope,
): Refusal {
  const refusal = refusalOf(error);
  if (refusal.status < 500) return refusal;
  const path = loggablePath(target);
  instance.log.error({ err: error, requestId: trace?.id, method, path }, 'A request failed');
  if (scope) {
    noteError(scope.site, { method, path, userId: scope.actor.id }, error);
    // This may be an inner request, whose outer one goes on to succeed without it.
    replyFootprint(scope.db)?.endBy(0);
  }
  return refusal;
}

/** `/` leads to the only site, and otherwise lists the sites. */
async function instanceRoot(instance: Instance, { url }: Place): Promise<Reply> {
  const urls = (await instance.siteNames()).map((name) => `${url}/${encodePath(name)}`);
  const [only] = urls;
  return only !== undefined && urls.length === 1 ? Reply.redirect(only) : Reply.json({ sites: urls });
}
