import { setImmediate as nextTurn } from 'node:timers/promises';
import type { FeatureExtractionPipeline } from '@huggingface/transformers';
import type { EmbeddingConfig } from '../config.ts';
import { Fault } from '../fault.ts';

/** By model. All sites share them, since they hold nothing of any site. */
const pipelines = new Map<string, Promise<FeatureExtractionPipeline>>();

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

function pipelineFor(config: EmbeddingConfig): Promise<FeatureExtractionPipeline> {
  const pipeline =
    pipelines.get(config.model) ??
    load(config).catch((error: unknown) => {
      pipelines.delete(config.model);
      throw error;
    });
  pipelines.set(config.model, pipeline);
  return pipeline;
}

async function load({ model, cacheDirectory }: EmbeddingConfig): Promise<FeatureExtractionPipeline> {
  const { pipeline } = await import('@huggingface/transformers').catch((cause: unknown) => {
    throw new Fault(
      'EMBEDDING_BASE_URL=local needs a further package: npm install --ignore-scripts @huggingface/transformers',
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
