import type { Socket } from 'node:net';
import type { FastifyInstance } from 'fastify';

const LOOK_MS = 50;

/**
 * Lets `close` end as soon as the requests in flight have. By itself, Node would also wait for connections that are
 * kept alive after those, and for those that a browser has opened and not used.
 */
export function closeWhenQuiet(server: FastifyInstance): void {
  const sockets = new Set<Socket>();
  server.server.on('connection', (socket: Socket) => {
    sockets.add(socket.on('close', () => sockets.delete(socket)));
  });
  server.addHook('preClose', async () => {
    const timer = setInterval(() => {
      server.server.closeIdleConnections();
      for (const socket of sockets) if (socket.bytesRead === 0) socket.destroy();
      if (sockets.size === 0) clearInterval(timer);
    }, LOOK_MS).unref();
  });
}
