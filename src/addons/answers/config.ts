import { PleachError } from '../../index.ts';
import { Fault } from './fault.ts';

/** A model behind an OpenAI-compatible API. */
export interface RemoteModel {
  /** How its variables start, for messages. */
  readonly prefix: 'EMBEDDING' | 'LLM';
  readonly url: string;
  readonly key: string | undefined;
  readonly model: string;
  readonly timeoutMs: number;
}

export interface EmbeddingConfig {
  readonly model: string;
  readonly dimensions: number;
  readonly batchSize: number;
  /** Without one, the model runs in this process. */
  readonly server: RemoteModel | undefined;
  readonly cacheDirectory: string | undefined;
}

/** The operator's variables. No site can set them, so no Manager can send content or keys elsewhere. */
export interface Config {
  readonly embedding: EmbeddingConfig | undefined;
  readonly chat: RemoteModel | undefined;
  readonly chunkSize: number;
  readonly chunkOverlap: number;
  readonly topK: number;
  readonly candidates: number;
  readonly contextLength: number;
}

const LOCAL = 'local';

export function isEnabled(): boolean {
  return /^(?:true|1|yes|on)$/i.test(text('RAG_ENABLED') ?? '');
}

export function demandEnabled(): void {
  if (isEnabled()) return;
  throw new PleachError('BadRequest', 'Answers are turned off. Start the server with RAG_ENABLED=true.');
}

export function readConfig(): Config {
  const chunkSize = wholeNumber('RAG_CHUNK_SIZE', 1000, 100);
  const chunkOverlap = wholeNumber('RAG_CHUNK_OVERLAP', Math.min(200, Math.floor(chunkSize / 5)), 0);
  if (chunkOverlap > chunkSize / 2)
    throw new Fault(`RAG_CHUNK_OVERLAP is at most half of RAG_CHUNK_SIZE, not ${chunkOverlap}.`);

  const topK = wholeNumber('RAG_TOP_K', 5);
  return {
    embedding: text('EMBEDDING_BASE_URL') ? embedding() : undefined,
    chat: text('LLM_BASE_URL') ? remoteModel('LLM') : undefined,
    chunkSize,
    chunkOverlap,
    topK,
    candidates: Math.max(wholeNumber('RAG_NUM_CANDIDATES', 100), topK),
    contextLength: wholeNumber('RAG_MAX_CONTEXT_LENGTH', Math.max(8000, chunkSize), chunkSize),
  };
}

/** Vectors can be compared only with those of the same space. */
export function spaceOf({ embedding }: Config): string | null {
  return embedding ? `${embedding.model} ${embedding.dimensions}` : null;
}

function embedding(): EmbeddingConfig {
  return {
    model: modelName('EMBEDDING'),
    dimensions: wholeNumber('EMBEDDING_DIMENSIONS', 1024),
    batchSize: wholeNumber('EMBEDDING_BATCH_SIZE', 32),
    server: text('EMBEDDING_BASE_URL') === LOCAL ? undefined : remoteModel('EMBEDDING'),
    cacheDirectory: text('EMBEDDING_CACHE_DIR'),
  };
}

/** Neither the URL nor the key is quoted in a refusal, since either may be a secret. */
function remoteModel(prefix: RemoteModel['prefix']): RemoteModel {
  const url = URL.parse(text(`${prefix}_BASE_URL`) ?? '');
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password)
    throw new Fault(`${prefix}_BASE_URL is an http or https URL without a login in it.`);
  const key = text(`${prefix}_API_KEY`);
  if (key && /[^\x21-\x7e]/.test(key))
    throw new Fault(`${prefix}_API_KEY has a space or another character that no key has.`);

  const timeoutMs = wholeNumber(`${prefix}_TIMEOUT_MS`, 60_000);
  return { prefix, url: url.href, key, model: modelName(prefix), timeoutMs };
}

function modelName(prefix: RemoteModel['prefix']): string {
  const model = text(`${prefix}_MODEL`);
  if (model) return model;
  throw new Fault(`${prefix}_BASE_URL is set, so ${prefix}_MODEL must name a model.`);
}

function wholeNumber(name: string, otherwise: number, least = 1): number {
  const given = text(name);
  if (given === undefined) return otherwise;
  if (/^\d{1,9}$/.test(given) && Number(given) >= least) return Number(given);
  throw new Fault(`${name} is a whole number from ${least}, not '${given}'.`);
}

function text(name: string): string | undefined {
  return process.env[name]?.trim() || undefined;
}
