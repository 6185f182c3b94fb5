import { BlockList, isIP } from 'node:net';
import Fastify, { type FastifyInstance, type FastifyReply, type FastifyRequest } from 'fastify';
import type { CacheOptions } from '../caching/options.ts';
import { PleachError } from '../kernel/errors.ts';
import type { Instance } from '../site/instance.ts';
import { closeWhenQuiet } from './close-when-quiet.ts';
import { jsonRefusal, refusalOf } from './errors.ts';
import { type Observer, observe } from './exchange.ts';
import { addHealthRoutes } from './health.ts';
import type { HostMap } from './place.ts';
import { publish } from './publish.ts';
import type { Reply } from './reply.ts';
import type { Incoming } from './request.ts';
import { VisitorCache } from './visitor-cache.ts';

export interface ServerOptions {
  readonly hosts?: HostMap;
  readonly cache?: CacheOptions;
  /** Addresses or CIDR ranges whose forwarding headers and virtual host paths are believed. Loopback unless given. */
  readonly trustedProxies?: readonly string[];
}

/** What the process that runs the server adds to it. */
export interface Supervision {
  readonly observers?: readonly Observer[];
  readonly isStopping?: () => boolean;
}

export type Server = FastifyInstance;

/** What a reply says unless its handler says otherwise. */
const DEFAULT_HEADERS = {
  'cache-control': 'private, no-cache',
  vary: 'Accept',
  'x-content-type-options': 'nosniff',
};

/** Builds the server without listening, so that tests can send it requests in process. */
export function buildServer(
  instance: Instance,
  options: ServerOptions = {},
  { observers = [], isStopping = () => false }: Supervision = {},
): Server {
  const { hosts = {}, trustedProxies = ['127.0.0.0/8', '::1'] } = options;
  const isTrusted = trustIn(trustedProxies);
  const publisher = { instance, hosts, cache: new VisitorCache(options.cache) };

  const refuseMalformed = (
    error: Error & { statusCode?: number },
    _request: FastifyRequest,
    reply: FastifyReply,
  ): void => {
    const isClients = (error.statusCode ?? 500) < 500;
    if (!isClients) instance.log.error({ err: error }, 'A reply failed');
    send(
      reply,
      jsonRefusal(refusalOf(isClients ? new PleachError('BadRequest', error.message) : error), null),
    );
  };

  const server = Fastify({
    trustProxy: isTrusted,
    // A request that has reached this process is better answered than refused.
    return503OnClosing: false,
    frameworkErrors: refuseMalformed,
    // The publisher reads the query itself, and only where a handler asks for it.
    routerOptions: { querystringParser: () => ({}) },
  });
  server.setErrorHandler(refuseMalformed);
  server.removeAllContentTypeParsers();
  server.addContentTypeParser('*', (_request, _payload, done) => done(null));

  const handle = async (request: FastifyRequest, reply: FastifyReply): Promise<FastifyReply> => {
    const { method, url: target, headers, raw: body, socket } = request;
    // Volto's server sends X-Forwarded-Host alone, with no port, and expects URLs under the host that it asked.
    const host = headers['x-forwarded-proto'] === undefined ? headers.host : request.host;
    const origin = `${request.protocol}://${host ?? ''}`;
    const viaTrustedProxy = isTrusted(socket.remoteAddress);
    const incoming: Incoming = { method, target, headers, body, origin, client: request.ip, viaTrustedProxy };
    if (observers.length > 0) {
      incoming.trace = observe(incoming, reply.raw, observers);
      reply.header('x-request-id', incoming.trace.id);
    }
    return send(reply, await publish(publisher, incoming));
  };
  addHealthRoutes(server, instance, isStopping);
  closeWhenQuiet(server);
  server.all('*', handle);
  server.setNotFoundHandler(handle);
  return server;
}

function send(reply: FastifyReply, { status, headers, body }: Reply): FastifyReply {
  return reply.code(status).headers(DEFAULT_HEADERS).headers(headers).send(body);
}

function trustIn(ranges: readonly string[]): (address: string | undefined) => boolean {
  const familyOf = (address: string): 'ipv4' | 'ipv6' => (address.includes(':') ? 'ipv6' : 'ipv4');
  const trusted = new BlockList();
  for (const range of ranges) {
    const [address = '', bits] = range.split('/');
    const most = familyOf(address) === 'ipv6' ? 128 : 32;
    const prefix = Number(bits ?? most);
    if (!isIP(address) || !Number.isInteger(prefix) || prefix < 0 || prefix > most) {
      throw new PleachError(
        'Misconfigured',
        `The trusted proxy '${range}' is not an address or a range such as 10.0.0.0/8.`,
      );
    }
    trusted.addSubnet(address, prefix, familyOf(address));
  }

  // Nearly all requests come from the same proxy, and a check costs more than routing does.
  let last = { address: '', verdict: false };
  return (address = '') => {
    if (address !== last.address)
      last = { address, verdict: isIP(address) > 0 && trusted.check(address, familyOf(address)) };
    return last.verdict;
  };
}
