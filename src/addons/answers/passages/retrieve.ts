import type { Site } from '../../../index.ts';
import { readConfig } from '../config.ts';
import { digestOf } from '../digest.ts';
import { embed } from '../models/embed.ts';
import { type Document, inputOf, readDocument } from './document.ts';
import { type Query, rank } from './rank.ts';
import { chunkKey, chunkStore } from './stores.ts';
import { type Vector, vectorOf } from './vectors.ts';

export interface Passage {
  readonly document: Document;
  readonly index: number;
  readonly text: string;
  readonly score: number;
}

/**
 * The best passages for the actor, as many as fit a prompt. Each is looked up in its item as that is now, so an
 * index that lags never shows text that an editor has taken out, or finds an item by its former title.
 */
export async function retrieve(site: Site, query: Query): Promise<Passage[]> {
  const { topK, contextLength } = readConfig();
  const documents = new Map<string, Document | undefined>();
  const passages: Passage[] = [];
  let room = contextLength;

  for (const { row, score } of await rank(site, query)) {
    const { uid, index } = row;
    if (!documents.has(uid)) documents.set(uid, await readDocument(site, uid));
    const document = documents.get(uid);
    const { text, hash } = (await site.store(chunkStore).get(chunkKey(uid, index))) ?? {};
    if (!text || !document?.text.includes(text) || hash !== digestOf(inputOf(document, text))) continue;

    room -= text.length;
    if (room < 0 || passages.push({ document, index, text, score }) === topK) break;
  }
  return passages;
}

/** Undefined where there is no model or it fails, which leaves the question's words. */
export async function embedQuestion(site: Site, question: string): Promise<Vector | undefined> {
  const { embedding } = readConfig();
  try {
    if (embedding) for await (const values of embed(embedding, [question])) return vectorOf(values);
  } catch (error) {
    site.log('warn', "A question can't be embedded, and is ranked by its words alone", { err: error });
  }
  return undefined;
}
