import { randomUUID } from 'node:crypto';
import type { ServerResponse } from 'node:http';
import type { Log } from '../kernel/log.ts';
import { loggablePath } from './error-log.ts';
import type { Incoming, Trace } from './request.ts';

/** A request that is over. */
export interface Exchange {
  readonly incoming: Incoming;
  readonly trace: Trace;
  readonly status: number;
  /** Until the last byte was handed to the network. */
  readonly seconds: number;
}

export type Observer = (exchange: Exchange) => void;

/** What nginx logs for a client that left before its reply was whole. */
const CLIENT_LEFT = 499;
const REQUEST_ID = /^[\w.:=-]{1,128}$/;

/** Tells the observers once the reply has ended. Gives the trace for the publisher to fill in. */
export function observe(incoming: Incoming, response: ServerResponse, observers: readonly Observer[]): Trace {
  const start = performance.now();
  const trace: Trace = { id: idOf(incoming), route: 'none', userId: null };
  response.on('close', () => {
    const status = response.writableEnded ? response.statusCode : CLIENT_LEFT;
    const exchange = { incoming, trace, status, seconds: (performance.now() - start) / 1000 };
    for (const observer of observers) observer(exchange);
  });
  return trace;
}

/** A line for each request, whatever the log's level. It has no query, header or body, which may hold secrets. */
export function accessLog(log: Log): Observer {
  const lines = log.child({}, { level: 'info' });
  return ({ incoming: { method, target, client }, trace: { id, route, userId }, status, seconds }) => {
    const ms = Math.round(seconds * 10_000) / 10;
    lines.info(
      { requestId: id, method, path: loggablePath(target), route, status, ms, client, userId },
      'Request',
    );
  };
}

/** A proxy's id is kept, so that its log and this one can be joined. */
function idOf({ headers, viaTrustedProxy }: Incoming): string {
  const given = headers['x-request-id'];
  return viaTrustedProxy && typeof given === 'string' && REQUEST_ID.test(given) ? given : randomUUID();
}
