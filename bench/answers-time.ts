import { randomFillSync } from 'node:crypto';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { setTimeout as pause } from 'node:timers/promises';
import { readConfig, spaceOf } from '../src/addons/answers/config.ts';
import { rank } from '../src/addons/answers/passages/rank.ts';
import { split } from '../src/addons/answers/passages/split.ts';
import { type Chunk, chunkKey, chunkStore, toBase64 } from '../src/addons/answers/passages/stores.ts';
import { packTerms } from '../src/addons/answers/passages/terms.ts';
import { buildStore } from '../src/addons/answers/passages/upkeep.ts';
import { vectorOf } from '../src/addons/answers/passages/vectors.ts';
import { mediumThreshold } from '../src/addons/answers/settings.ts';
import type { Site } from '../src/index.ts';
import { createTestSite } from '../src/testing/index.ts';
import { QUESTIONS, readPages } from './answers-corpus.ts';

const SIZES = [10_000, 100_000];
const CHUNKS_IN_AN_ITEM = 10;

/**
 * Times a visitor's question from the rights' statement to the ranked candidates. The chunks repeat the corpus, and
 * their vectors are random bytes: every vector is compared, so its values make no difference to the time.
 */
export async function measureTime(dimensions: string): Promise<void> {
  // With answers off, no job is queued that would embed the items.
  Object.assign(process.env, { RAG_ENABLED: 'false', EMBEDDING_DIMENSIONS: dimensions });
  const { site, admin, request, close } = await createTestSite();
  try {
    await request('POST', '/@addons/pleach.answers/install', { as: admin });
    await site.settings.set(mediumThreshold, 0);
    // With no workflow, these are as public as their folder.
    await site.types.save({ id: 'Note', title: 'Note', workflow: null });
    const samples = sampleChunks();
    const folder = await site.content.create({ container: '/', type: 'Document', title: 'Items' });
    await site.content.transition(folder, 'publish');

    console.log(
      `| Chunks, ${dimensions} dimensions | Median | 95th percentile | Longest stall | First question | Memory |`,
    );
    console.log('| --- | --- | --- | --- | --- | --- |');
    const baseline = await memoryInUse();
    let stored = 0;
    for (const size of SIZES) {
      for (; stored < size; stored += 1000) await addChunks(site, folder.path, samples, stored, 1000);
      console.log(
        `| ${size.toLocaleString('en')} | ${(await timeQuestions(site, size, baseline)).join(' | ')} |`,
      );
    }
  } finally {
    await close();
  }
}

function sampleChunks(): Chunk[] {
  const { chunkSize, chunkOverlap } = readConfig();
  return readPages().flatMap(({ title, text: whole }) =>
    split(whole, chunkSize, chunkOverlap).map((text) => {
      const { terms, length } = packTerms(title, text, 'en');
      return { text, language: 'en', hash: '0'.repeat(32), terms: toBase64(terms), length };
    }),
  );
}

function addChunks(
  outer: Site,
  container: string,
  samples: Chunk[],
  start: number,
  count: number,
): Promise<void> {
  const space = spaceOf(readConfig()) ?? '';
  return outer.transaction(async (site) => {
    for (let first = start; first < start + count; first += CHUNKS_IN_AN_ITEM) {
      const { uid } = await site.content.create({ container, type: 'Note', id: `item-${first}` });
      for (let index = 0; index < CHUNKS_IN_AN_ITEM; index++) {
        const sample = samples[(first + index) % samples.length];
        const vector = { space, bytes: toBase64(randomVector()) };
        await site.store(chunkStore).set(chunkKey(uid, index), sample ? { ...sample, vector } : null);
      }
    }
  });
}

async function timeQuestions(site: Site, size: number, baseline: number): Promise<string[]> {
  const time = async (question: string): Promise<number> => {
    const start = performance.now();
    const found = await rank(site.as(null), { question, paths: ['/'], vector: vectorOf(randomVector()) });
    if (found.length !== readConfig().candidates)
      throw new Error(`${found.length} candidates in ${size} chunks.`);
    return performance.now() - start;
  };
  // A new build makes the process read everything, as after a start.
  await site.store(buildStore).set('latest', { id: String(size), recipe: '' });

  const stalls = monitorEventLoopDelay({ resolution: 1 });
  stalls.enable();
  await pause(5);
  const first = await time('Where do I start?');
  const times: number[] = [];
  for (const { question } of QUESTIONS) {
    times.push(await time(question));
    await pause(2);
  }
  stalls.disable();

  times.sort((a, b) => a - b);
  const at = (share: number): number => times[Math.ceil(times.length * share) - 1] ?? 0;
  const megabytes = ((await memoryInUse()) - baseline) / 1e6;
  return [
    ...[at(0.5), at(0.95), stalls.max / 1e6, first].map((ms) => `${Math.round(ms)} ms`),
    `${Math.round(megabytes)} MB`,
  ];
}

async function memoryInUse(): Promise<number> {
  globalThis.gc?.();
  // Buffers are freed after the collection.
  await pause(200);
  globalThis.gc?.();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

function randomVector(): Int8Array {
  return randomFillSync(new Int8Array(readConfig().embedding?.dimensions ?? 0));
}
