import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { PROJECT } from '../cli/command.ts';
import { clientFor } from '../harness.ts';
import { launch } from './processes.ts';

/** The command line from its source, with the add-on `probe` in its configuration. */
export function pleach(args, env) {
  return launch(process.execPath, ['--import', 'tsx', 'src/cli/main.ts', ...args], {
    cwd: PROJECT,
    env: { PLEACH_CONFIG: join(import.meta.dirname, 'probe.config.ts'), ...env },
  });
}

/** Waits until a `pleach serve` serves, and gives it its `port`. */
export async function serving(node) {
  const [, port] = await node.until(() => /^Serving http:\/\/localhost:(\d+)/m.exec(node.stdout));
  return Object.assign(node, { port: Number(port) });
}

export function logOf(node) {
  return (node.stderr.match(/^\{.*\n/gm) ?? []).map((line) => JSON.parse(line));
}

/** The harness's client, over a new connection each time. */
export function clientAt({ port }, ownHeaders = {}) {
  const inject = async ({ method, url: path, payload, headers }) => {
    const isJson = payload !== undefined && typeof payload === 'object' && !Buffer.isBuffer(payload);
    const all = { ...(isJson && { 'content-type': 'application/json' }), ...headers };
    const sent = request({ host: '127.0.0.1', port, method, path, headers: all, agent: false });
    const [response] = await once(sent.end(isJson ? JSON.stringify(payload) : payload), 'response');
    sent.on('error', () => {});
    const rawPayload = await buffer(response);
    const body = rawPayload.toString();
    return {
      statusCode: response.statusCode,
      headers: response.headers,
      rawPayload,
      body,
      json: () => JSON.parse(body),
    };
  };
  return clientFor({ inject }, ownHeaders);
}

/** A server that answers nobody until `release`. */
export async function startGate() {
  const waiting = [];
  const server = createServer((_request, response) => waiting.push(response)).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return {
    url: `http://127.0.0.1:${server.address().port}/`,
    arrivals: () => waiting.length,
    release: () => waiting.forEach((response) => void response.end('"released"')),
  };
}

export async function multipart(name, file) {
  const form = new FormData();
  form.set(name, file);
  const encoded = new Response(form);
  return [Buffer.from(await encoded.arrayBuffer()), { 'content-type': encoded.headers.get('content-type') }];
}
