import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { vi } from 'vitest';

/** On a busy machine, one start from source can take half a minute. */
export const PATIENCE = { timeout: 120_000, interval: 50 };

/** Starts a program with no variables but PATH and those given, so that it finds no credentials of this machine. */
export function launch(program, args, { env = {}, ...options } = {}) {
  const child = spawn(program, args, { env: { PATH: `${process.env.PATH}:/usr/sbin`, ...env }, ...options });
  const running = {
    pid: child.pid,
    stdout: '',
    stderr: '',
    hasEnded: false,
    /** Its exit code. */
    ended: new Promise((resolve) => child.on('close', resolve)),
    stop(signal = 'SIGTERM') {
      child.kill(signal);
      return running.ended;
    },
    /** Gives what `check` gives, as soon as that is something. */
    async until(check) {
      const found = await vi.waitUntil(async () => (await check()) || running.hasEnded, PATIENCE);
      if (running.hasEnded) throw new Error(`${program} has ended: ${running.stderr}`);
      return found;
    },
  };
  for (const name of ['stdout', 'stderr']) {
    child[name].on('data', (text) => {
      running[name] += text;
    });
  }
  child.on('error', (error) => {
    running.stderr += error.message;
  });
  child.on('close', () => {
    running.hasEnded = true;
  });
  return running;
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

export function isListening(port) {
  const socket = connect(port, '127.0.0.1');
  return once(socket, 'connect')
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}
