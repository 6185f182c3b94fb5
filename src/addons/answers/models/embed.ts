import { z } from 'zod';
import type { EmbeddingConfig, RemoteModel } from '../config.ts';
import { Fault } from '../fault.ts';
import { embedLocally } from './local.ts';
import { post, unusable } from './post.ts';

type Embedding = ArrayLike<number>;

const Embeddings = z.object({
  data: z.array(z.object({ index: z.number().default(0), embedding: z.array(z.number()) })),
});

/** A vector for each text, in order, scaled to one byte a dimension. Only its direction has a meaning. */
export async function* embed(config: EmbeddingConfig, texts: readonly string[]): AsyncGenerator<Int8Array> {
  const { server, batchSize, model, dimensions } = config;
  for (let start = 0; start < texts.length; start += batchSize) {
    const batch = texts.slice(start, start + batchSize);
    for (const embedding of await (server ? embedRemotely(server, batch) : embedLocally(config, batch))) {
      if (embedding.length !== dimensions)
        throw new Fault(
          `The model '${model}' gives ${embedding.length} dimensions, but EMBEDDING_DIMENSIONS is ${dimensions}.`,
        );
      yield quantise(embedding);
    }
  }
}

async function embedRemotely(server: RemoteModel, input: readonly string[]): Promise<Embedding[]> {
  const rows = Embeddings.safeParse(await post(server, 'embeddings', { input })).data?.data;
  if (rows?.length !== input.length) throw unusable(server, 'did not send one embedding for each text');
  return rows.toSorted((a, b) => a.index - b.index).map(({ embedding }) => embedding);
}

function quantise(embedding: Embedding): Int8Array {
  const values = Array.from(embedding);
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0) || 1;
  return new Int8Array(values.map((value) => Math.round((value / largest) * 127)));
}
