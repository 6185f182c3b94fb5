import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

export const DIMENSIONS = 256;
/** All that the mock knows of meaning. */
const SYNONYMS = { bike: 'bicycles', cycle: 'bicycles' };

/**
 * An OpenAI-compatible server on loopback. Its vectors count words, and its chat repeats the prompt, so that whatever
 * reaches the model shows in the answer. `faults` holds statuses, 'silence' or bodies for the next requests to a path.
 */
export async function startModelServer() {
  const mock = {
    url: '',
    requests: [],
    faults: { '/v1/embeddings': [], '/v1/chat/completions': [] },
    dimensions: DIMENSIONS,
    reply: async (prompt) => `From ${prompt}`,
    embedded: () => mock.requests.flatMap(({ body }) => body.input ?? []),
    prompts: () => mock.requests.flatMap(({ body }) => body.messages?.at(-1).content ?? []),
  };
  const server = createServer(async (request, response) => {
    const body = await json(request);
    const { authorization } = request.headers;
    mock.requests.push({ path: request.url, authorization, body });
    const fault = mock.faults[request.url].shift();
    if (fault === 'silence') return;
    if (typeof fault === 'number') return response.writeHead(fault).end(`Refused ${authorization}`);
    if (fault) return response.end(fault);

    const data = body.input?.map((text, index) => ({ index, embedding: vectorOf(text, mock.dimensions) }));
    const content = body.messages && (await mock.reply(body.messages.at(-1).content));
    response.end(JSON.stringify(data ? { data: data.reverse() } : { choices: [{ message: { content } }] }));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  mock.url = `http://127.0.0.1:${server.address().port}/v1`;
  return mock;
}

function vectorOf(text, dimensions) {
  const vector = Array(dimensions).fill(0);
  for (const word of text.toLowerCase().match(/\p{L}{4,}/gu) ?? []) {
    const hash = createHash('sha256')
      .update(SYNONYMS[word] ?? word)
      .digest();
    vector[hash.readUInt16LE() % dimensions] += 1;
  }
  return vector;
}
