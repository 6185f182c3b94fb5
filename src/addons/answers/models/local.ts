import { setImmediate as nextTurn } from 'node:timers/promises';
import type { EmbeddingConfig } from '../config.ts';
import { Fault } from '../fault.ts';

/** An optional peer of 450 MB, which Pleach is built without. So these types stand for its own. */
const PACKAGE = '@huggingface/transformers';
type Pipeline = (text: string, options: object) => Promise<{ data: ArrayLike<number> }>;
type Transformers = { pipeline(task: string, model: string, options: object): Promise<Pipeline> };

/** By model. All sites share them, since they hold nothing of any site. */
const pipelines = new Map<string, Promise<Pipeline>>();

export async function embedLocally(config: EmbeddingConfig, texts: readonly string[]): Promise<number[][]> {
  const extract = await pipelineFor(config);
  const embeddings: number[][] = [];
  // The runtime holds the event loop while it works, so it gets one text at a time.
  for (const text of texts) {
    const { data } = await extract(text, { pooling: 'mean', normalize: true });
    embeddings.push(Array.from(data, Number));
    await nextTurn();
  }
  return embeddings;
}

function pipelineFor(config: EmbeddingConfig): Promise<Pipeline> {
  const pipeline =
    pipelines.get(config.model) ??
    load(config).catch((error: unknown) => {
      pipelines.delete(config.model);
      throw error;
    });
  pipelines.set(config.model, pipeline);
  return pipeline;
}

async function load({ model, cacheDirectory }: EmbeddingConfig): Promise<Pipeline> {
  const { pipeline }: Transformers = await import(PACKAGE).catch((cause: unknown) => {
    throw new Fault(
      `EMBEDDING_BASE_URL=local needs a further package: npm install --ignore-scripts ${PACKAGE}`,
      { cause },
    );
  });
  return pipeline('feature-extraction', model, { dtype: 'q8', cache_dir: cacheDirectory }).catch(
    (cause: unknown) => {
      throw new Fault(
        `The model '${model}' can't be loaded. EMBEDDING_MODEL names one with ONNX weights, on Hugging Face or in a directory.`,
        { cause },
      );
    },
  );
}
