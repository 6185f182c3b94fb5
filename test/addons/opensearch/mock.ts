import { createServer as createPlainServer } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import { text } from 'node:stream/consumers';
import { listen } from './site.ts';

/** Answers as an empty Elasticsearch 8 with the processor `attachment` would, and keeps what it is sent. */
export async function startMock({ tls = undefined, authorization = undefined } = {}) {
  const mock = { address: '', indexes: [], pipelines: [], documents: [] };

  function answer(method, path, body) {
    if (path === '/') return { version: { number: '8.15.0', build_flavor: 'default' } };
    if (path === '/_nodes/ingest')
      return { nodes: { one: { ingest: { processors: [{ type: 'attachment' }] } } } };
    if (path.endsWith('/_bulk')) {
      const documents = body
        .trim()
        .split('\n')
        .map(JSON.parse)
        .filter((line) => line.pleach);
      mock.documents.push(...documents);
      return { items: documents.map(() => ({ index: { status: 201 } })) };
    }
    if (method === 'PUT')
      (path.startsWith('/_ingest') ? mock.pipelines : mock.indexes).push(JSON.parse(body));
    return {};
  }

  async function handle(request, response) {
    const body = await text(request);
    if (request.headers.authorization !== authorization) response.writeHead(401).end('Unauthorized');
    else response.end(JSON.stringify(answer(request.method, request.url, body)));
  }

  mock.address = `127.0.0.1:${await listen(tls ? createTlsServer(tls, handle) : createPlainServer(handle))}`;
  return mock;
}
