import type { IncomingHttpHeaders } from 'node:http';
import { locateWith } from '../content/locate.ts';
import type { Reply } from '../http/reply.ts';
import type { Call, Method, Service } from '../http/route.ts';
import { sendFile } from '../http/send-file.ts';
import type { JsonObject } from '../kernel/json.ts';
import type { Overriding } from '../kernel/registry.ts';
import type { Expander } from '../rest/expansion.ts';
import type { Serializer } from '../rest/serialize-content.ts';
import type { FileValue } from '../schema/file-value.ts';
import { type InterfaceRef, idOf } from '../schema/interfaces.ts';
import { transact } from '../site/scope.ts';
import { replyFootprint } from '../store/footprint.ts';
import { sendableOf } from '../web/files/download.ts';
import { type Content, toContent, type ValuesFor } from './content.ts';
import { readOnlySite, type Site, writableSite } from './site.ts';

export interface ServiceRequest {
  readonly method: string;
  /** Without the query. */
  readonly url: string;
  readonly query: URLSearchParams;
  /** A reply that looks at these, or at `client`, is never cached. */
  readonly headers: IncomingHttpHeaders;
  /** The client's address, past trusted proxies. */
  readonly client: string;
  /** The path segments after the service's name. */
  readonly segments: readonly string[];
  /** Refuses, with a 400, a body that isn't a JSON object. */
  json(): Promise<JsonObject>;
  /** The fields of a form that was sent as `application/x-www-form-urlencoded`. */
  form(): Promise<URLSearchParams>;
  bytes(): Promise<Uint8Array>;
}

export interface ServiceCall<For = string> {
  readonly context: Content<ValuesFor<For>>;
  /** As the caller. */
  readonly site: Site;
  readonly request: ServiceRequest;
  /** Streams a file to this caller alone, with ranges and conditions. `inline` holds only for types that can't run script. */
  sendFile(file: FileValue, options?: { inline?: boolean }): Promise<Reply>;
}

export interface Part<For> extends Overriding {
  readonly name: string;
  /** A type, behavior or interface that the context must provide. The most specific wins. */
  readonly for?: For;
}

export interface ServiceDefinition<For = InterfaceRef> extends Part<For> {
  readonly method: Method;
  /** Checked on the context before the handler runs. `Public` lets everyone in. */
  readonly permission: string;
  /** The media type that it answers for. JSON unless given. */
  readonly accept?: string;
  /** How many path segments may follow the name. */
  readonly segments?: number;
  /** Lets visitors share one reply, until something that it has read through `site` changes. */
  readonly cacheable?: boolean;
  /** A write runs in one transaction, which holds up the site's other writes. False leaves that to the handler. */
  readonly transaction?: boolean;
  /** Returns a JSON value for 200, nothing for 204, or a `Reply`. */
  handle(call: ServiceCall<For>): unknown;
}

/** A part of `@components` that `?expand=name` fills in, and the GET service `@name` that gives the same. */
export interface ExpanderDefinition<For = InterfaceRef> extends Part<For> {
  readonly permission: string;
  expand(call: ServiceCall<For>): unknown;
}

/** Adds keys to an item's JSON, or replaces them. */
export interface SerializerDefinition<For = InterfaceRef> extends Part<For> {
  /** `json` is what the fields and the earlier serializers have given, such as a container's `items`. */
  serialize(
    call: ServiceCall<For> & { readonly json: Readonly<JsonObject> },
  ): JsonObject | Promise<JsonObject>;
}

export function service<const For extends InterfaceRef = string>(
  definition: ServiceDefinition<For>,
): ServiceDefinition {
  return definition as ServiceDefinition;
}

export function expander<const For extends InterfaceRef = string>(
  definition: ExpanderDefinition<For>,
): ExpanderDefinition {
  return definition as ExpanderDefinition;
}

export function serializer<const For extends InterfaceRef = string>(
  definition: SerializerDefinition<For>,
): SerializerDefinition {
  return definition as SerializerDefinition;
}

export function toService(definition: ServiceDefinition): Service {
  const { method, permission, accept, segments, cacheable = false, transaction = true } = definition;

  const write = async (call: Call): Promise<unknown> => {
    if (!transaction) return definition.handle(publicCall(call, writableSite));
    // A slow client must not hold the transaction open.
    await call.request.bytes();
    return transact(call.scope, async (scope) => {
      const context = await locateWith(scope, permission, call.context.item);
      return definition.handle(publicCall({ ...call, scope, context }, writableSite));
    });
  };
  const read = (call: Call): unknown => definition.handle(publicCall(call));

  const isRead = method === 'GET' || method === 'HEAD' || method === 'OPTIONS';
  return {
    ...keyOf(definition),
    method,
    permission,
    accept,
    segments,
    cacheable,
    handle: isRead ? read : write,
  };
}

export function toExpander(definition: ExpanderDefinition): Expander {
  return {
    ...keyOf(definition),
    permission: definition.permission,
    expand: (call) => definition.expand(publicCall(call)),
  };
}

export function toSerializer(definition: SerializerDefinition): Serializer {
  return {
    ...keyOf(definition),
    serialize: (call, _options, json) => definition.serialize({ ...publicCall(call), json }),
  };
}

export function keyOf({ name, for: target, overrides }: Part<InterfaceRef>): Part<string> {
  return { name, for: target && idOf(target), overrides };
}

export function publicCall(
  { scope, context, request, segments }: Call,
  siteOf = readOnlySite,
): ServiceCall<InterfaceRef> {
  const { method, url, query } = request;
  const personal = <T>(value: T): T => {
    replyFootprint(scope.db)?.endBy(0);
    return value;
  };
  return {
    context: toContent(scope, context.item),
    site: siteOf(scope),
    sendFile: (file, { inline = false } = {}) =>
      sendFile(request, sendableOf(scope.site, file), {
        filename: file.filename,
        inline,
        caching: 'private',
      }),
    request: {
      method,
      url,
      query,
      get headers() {
        return personal(request.headers);
      },
      get client() {
        return personal(request.client);
      },
      segments,
      json: () => request.json(),
      form: () => request.form(),
      bytes: () => request.bytes(),
    },
  };
}
