import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdir, mkdtemp, readFile, rm } from 'node:fs/promises';
import { createServer, request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { listen } from './site.ts';

const fixture = (name) => fileURLToPath(new URL(`java/${name}`, import.meta.url));
const run = promisify(execFile);
const SMALL_AND_QUICK = ['-Xmx384m', '-XX:+UseSerialGC', '-XX:TieredStopAtLevel=1'];

export const hasMaven = await run('mvn', ['--version']).then(Boolean, () => false);

/** A real OpenSearch node on loopback, from the jars that Maven fetches. */
export async function startNode() {
  const home = await mkdtemp(join(tmpdir(), 'pleach-opensearch-'));
  const configDirectory = join(home, 'config');
  const list = join(home, 'classpath');
  await mkdir(configDirectory);
  await run('mvn', [
    '-q',
    '-B',
    '-f',
    fixture('pom.xml'),
    'dependency:build-classpath',
    `-Dmdep.outputFile=${list}`,
  ]);

  const java = spawn('java', [
    ...SMALL_AND_QUICK,
    '-cp',
    await readFile(list, 'utf8'),
    fixture('TestNode.java'),
    home,
  ]);
  const ended = once(java, 'exit');
  let output = '';
  java.stderr.on('data', (chunk) => {
    output += chunk;
  });
  const port = await new Promise((resolve, reject) => {
    createInterface(java.stdout).on(
      'line',
      (line) => line.startsWith('port ') && resolve(Number(line.slice(5))),
    );
    ended.then(() => reject(new Error(`The node has ended: ${output}`)), reject);
  });

  return {
    port,
    configDirectory,
    async ask(method, path, body = undefined) {
      const options = { method, body: JSON.stringify(body), headers: { 'content-type': 'application/json' } };
      return (await fetch(`http://127.0.0.1:${port}${path}`, options)).json();
    },
    async stop() {
      java.stdin.end();
      await ended;
      await rm(home, { recursive: true, force: true });
    },
  };
}

/** Stands before the node. `mode` is `up`, `down` or `silent`, and `before` runs ahead of each request. */
export async function startGate(node) {
  const gate = { mode: 'up', requests: [], address: '', before: async (_url) => {} };
  const server = createServer(async (incoming, outgoing) => {
    const { method, url, headers } = incoming;
    gate.requests.push(`${method} ${url}`);
    if (gate.mode === 'down') incoming.socket.destroy();
    if (gate.mode !== 'up') return;
    await gate.before(url);
    const onward = request({ host: '127.0.0.1', port: node.port, method, path: url, headers }, (reply) =>
      reply.pipe(outgoing.writeHead(reply.statusCode, reply.headers)),
    );
    incoming.pipe(onward.on('error', () => outgoing.destroy()));
  });
  gate.address = `127.0.0.1:${await listen(server)}`;
  return gate;
}
