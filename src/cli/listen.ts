import type { AddressInfo, Server } from 'node:net';
import { messageOf, PleachError } from '../kernel/errors.ts';

export interface Endpoint {
  readonly host: string;
  readonly port: number;
  /** The flag that chose the port. */
  readonly flag: string;
}

/** Gives the origin to show to the operator. */
export async function listen(
  server: Server,
  { host, port, flag }: Endpoint,
  start: () => Promise<unknown>,
): Promise<string> {
  try {
    await start();
  } catch (cause) {
    const isTaken = (cause as NodeJS.ErrnoException).code === 'EADDRINUSE';
    const reason = isTaken ? `another program uses the port. Choose one with ${flag}` : messageOf(cause);
    throw new PleachError('Misconfigured', `Can't listen on ${host}:${port}: ${reason}.`, { cause });
  }
  const isLocal = ['127.0.0.1', '0.0.0.0', '::', '::1'].includes(host);
  const shown = isLocal ? 'localhost' : host.includes(':') ? `[${host}]` : host;
  return `http://${shown}:${(server.address() as AddressInfo).port}`;
}
