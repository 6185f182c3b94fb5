import type { FastifyInstance } from 'fastify';
import type { Instance } from '../site/instance.ts';

const DATABASE_WAIT_MS = 2000;
const HEADERS = { 'cache-control': 'no-store' };

type Readiness = 'ready' | 'stopping' | 'no database';

/**
 * `/_health` says that the process answers, and `/_ready` that it should get requests. No site's id starts with `_`.
 * Neither asks the blob store, whose failure would take every node out and so every page with it.
 */
export function addHealthRoutes(
  server: FastifyInstance,
  instance: Instance,
  isStopping: () => boolean,
): void {
  server.get('/_health', (_request, reply) => reply.headers(HEADERS).send({ status: 'alive' }));
  server.get('/_ready', async (_request, reply) => {
    const status = isStopping() ? 'stopping' : await databaseReadiness(instance);
    return reply
      .code(status === 'ready' ? 200 : 503)
      .headers(HEADERS)
      .send({ status });
  });
}

function databaseReadiness(instance: Instance): Promise<Readiness> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, DATABASE_WAIT_MS, 'no database');
    void instance
      .siteNames()
      .then(
        () => resolve('ready'),
        () => resolve('no database'),
      )
      .finally(() => clearTimeout(timer));
  });
}
