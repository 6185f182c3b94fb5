import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Site } from '../../../index.ts';
import { type Config, readConfig, spaceOf } from '../config.ts';
import { digestOf } from '../digest.ts';
import { embed } from '../models/embed.ts';
import { type Document, inputOf, readDocument } from './document.ts';
import { split } from './split.ts';
import { type Chunk, chunkKey, chunkStore, parentStore, REMOVALS_KEPT_MS, toBase64 } from './stores.ts';
import { packTerms } from './terms.ts';

interface Plan {
  readonly uid: string;
  readonly version: string | undefined;
  /** `input` is what the model is given. */
  readonly chunks: readonly { readonly chunk: Chunk; readonly input: string }[];
}

/** By the hashes of chunks. */
type Vectors = Map<string, Chunk['vector']>;

/**
 * Brings the chunks of these items in line with their text, and gives their number. Where the model fails, they are
 * stored all the same, to be found by their words, and then the failure is thrown.
 */
export async function indexItems(site: Site, uids: readonly string[]): Promise<number> {
  const config = readConfig();
  const plans: Plan[] = [];
  const vectors: Vectors = new Map();
  for (const uid of uids) {
    const document = await readDocument(site, uid);
    plans.push({ uid, version: document?.version, chunks: document ? await chunksOf(document, config) : [] });
    for (const chunk of await storedChunks(site, uid))
      if (chunk?.vector?.space === spaceOf(config)) vectors.set(chunk.hash, chunk.vector);
  }

  try {
    await embedMissing(config, plans, vectors);
  } finally {
    for (const plan of plans) {
      await save(site, plan, vectors);
      await nextTurn();
    }
  }
  return plans.reduce((total, { chunks }) => total + chunks.length, 0);
}

async function chunksOf(document: Document, config: Config): Promise<Plan['chunks']> {
  const { item, language, text } = document;
  const chunks: Plan['chunks'][number][] = [];
  for (const slice of split(text, config.chunkSize, config.chunkOverlap)) {
    const input = inputOf(document, slice);
    const { terms, length } = packTerms(item.title, slice, language);
    const hash = digestOf(input);
    chunks.push({ input, chunk: { text: slice, language, hash, terms: toBase64(terms), length } });
    await nextTurn();
  }
  return chunks;
}

async function embedMissing(config: Config, plans: readonly Plan[], vectors: Vectors): Promise<void> {
  const space = spaceOf(config);
  if (!config.embedding || !space) return;
  const missing = plans.flatMap(({ chunks }) => chunks).filter(({ chunk }) => !vectors.has(chunk.hash));
  const inputs = new Map(missing.map(({ chunk, input }) => [chunk.hash, input]));

  const embedded = embed(config.embedding, [...inputs.values()]);
  for (const hash of inputs.keys()) {
    const { value, done } = await embedded.next();
    if (!done) vectors.set(hash, { space, bytes: toBase64(value) });
  }
}

async function save(outer: Site, { uid, version, chunks: planned }: Plan, vectors: Vectors): Promise<void> {
  const chunks = planned.map(({ chunk }) => ({ ...chunk, vector: vectors.get(chunk.hash) }));
  if (isSame(chunks, await storedChunks(outer, uid))) return;

  await outer.transaction(async (site) => {
    // An item that has changed meanwhile has a job of its own, which may have finished already.
    if ((await readDocument(site, uid))?.version !== version) return;
    const stored = await storedChunks(site, uid);
    const expires = new Date(site.now().getTime() + REMOVALS_KEPT_MS);
    for (let index = 0; index < Math.max(chunks.length, stored.length); index++) {
      const chunk = chunks[index];
      if (isSame(chunk, stored[index])) continue;
      await site.store(chunkStore).set(chunkKey(uid, index), chunk ?? null, chunk ? {} : { expires });
    }
    const parents = site.store(parentStore);
    await (chunks.length > 0 ? parents.set(uid, chunks.length) : parents.delete(uid));
  });
}

async function storedChunks(site: Site, uid: string): Promise<(Chunk | null | undefined)[]> {
  const count = (await site.store(parentStore).get(uid)) ?? 0;
  const chunks: (Chunk | null | undefined)[] = [];
  for (let index = 0; index < count; index++)
    chunks.push(await site.store(chunkStore).get(chunkKey(uid, index)));
  return chunks;
}

function isSame(one: unknown, other: unknown): boolean {
  return JSON.stringify(one) === JSON.stringify(other);
}
