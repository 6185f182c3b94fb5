import { setTimeout as pause } from 'node:timers/promises';
import type { RemoteModel } from '../config.ts';
import { Fault } from '../fault.ts';

interface Failure {
  readonly reason: string;
  /** Whether another attempt may fare better. */
  readonly mayPass: boolean;
  readonly waitMs?: number;
}

const ATTEMPTS = 3;
const FIRST_PAUSE_MS = 200;
const LONGEST_PAUSE_MS = 20_000;

/** Gives the JSON of the reply. Errors never quote the server, which may echo the key or the prompt. */
export async function post(server: RemoteModel, endpoint: string, body: object): Promise<unknown> {
  for (let attempt = 1; ; attempt++) {
    const outcome = await tryPost(server, endpoint, body);
    if ('json' in outcome) return outcome.json;
    if (!outcome.mayPass || attempt === ATTEMPTS) throw unusable(server, outcome.reason);
    await pause(Math.min(outcome.waitMs || FIRST_PAUSE_MS * 3 ** (attempt - 1), LONGEST_PAUSE_MS));
  }
}

export function unusable({ prefix }: RemoteModel, reason: string): Fault {
  return new Fault(`The server at ${prefix}_BASE_URL ${reason}.`);
}

async function tryPost(
  server: RemoteModel,
  endpoint: string,
  body: object,
): Promise<{ json: unknown } | Failure> {
  const url = new URL(server.url);
  url.pathname = `${url.pathname.replace(/\/+$/, '')}/${endpoint}`;
  const signal = AbortSignal.timeout(server.timeoutMs);
  try {
    const response = await fetch(url, {
      method: 'POST',
      headers: {
        'content-type': 'application/json',
        ...(server.key && { authorization: `Bearer ${server.key}` }),
      },
      body: JSON.stringify({ model: server.model, ...body }),
      // The site's text goes only where the operator has sent it.
      redirect: 'manual',
      signal,
    });
    if (response.ok) return { json: await response.json() };
    await response.body?.cancel();
    return refusalIn(response);
  } catch (error) {
    if (signal.aborted) return { reason: `gave no reply within ${server.timeoutMs} ms`, mayPass: true };
    if (error instanceof SyntaxError) return { reason: 'sent a reply that is not JSON', mayPass: false };
    return { reason: "can't be reached", mayPass: true };
  }
}

function refusalIn({ status, headers }: Response): Failure {
  return {
    reason: `answered with the status ${status}`,
    mayPass: status === 408 || status === 429 || status >= 500,
    waitMs: Number(headers.get('retry-after')) * 1000,
  };
}
