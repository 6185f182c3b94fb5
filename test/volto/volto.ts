import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { inject, onTestFinished } from 'vitest';

/** Runs Volto on loopback in front of the site at `siteUrl` until the test ends, and gives its origin. */
export async function startVolto(siteUrl) {
  const { volto, node } = inject('programs');
  const port = await freePort();
  const origin = `http://127.0.0.1:${port}`;
  const child = spawn(node, ['build/server.js'], {
    cwd: volto,
    stdio: ['ignore', 'pipe', 'pipe'],
    env: {
      NODE_ENV: 'production',
      HOST: '127.0.0.1',
      PORT: String(port),
      RAZZLE_BIND_ADDRESS: '127.0.0.1',
      RAZZLE_API_PATH: origin,
      RAZZLE_DEV_PROXY_API_PATH: siteUrl,
    },
  });
  const exited = once(child, 'exit');
  onTestFinished(async () => {
    child.kill();
    await exited;
  });

  await new Promise((resolve, reject) => {
    let log = '';
    const read = (chunk) => {
      log = (log + chunk).slice(-8000);
      if (log.includes('Volto started')) resolve();
    };
    child.stdout.on('data', read);
    child.stderr.on('data', read);
    exited.then(() => reject(new Error(`Volto ended early:\n${log}`)), reject);
  });
  return origin;
}

/** Volto must know its own address before it listens, so it can't be given port 0. */
async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}
