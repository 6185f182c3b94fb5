import { defineStore } from '../../../index.ts';

export interface Chunk {
  readonly text: string;
  readonly language: string;
  /** Of its `inputOf`. Within a space, chunks with the same hash have the same vector. */
  readonly hash: string;
  /** In base64, from `packTerms`. */
  readonly terms: string;
  /** In words. */
  readonly length: number;
  /** Absent without a model, and until the model's server has answered. */
  readonly vector?: { readonly space: string; readonly bytes: string };
}

/** By `chunkKey`. Null tells other processes that a chunk has gone, and expires after `REMOVALS_KEPT_MS`. */
export const chunkStore = defineStore<Chunk | null>('pleach.answers.chunks');

/** How many chunks an item has, by its UID. */
export const parentStore = defineStore<number>('pleach.answers.parents');

export const REMOVALS_KEPT_MS = 7 * 24 * 3_600_000;

export function chunkKey(uid: string, index: number): string {
  return `${uid}/${index}`;
}

export function parseChunkKey(key: string): { uid: string; index: number } {
  const slash = key.lastIndexOf('/');
  return { uid: key.slice(0, slash), index: Number(key.slice(slash + 1)) };
}

export function toBase64({ buffer, byteOffset, byteLength }: ArrayBufferView): string {
  return Buffer.from(buffer, byteOffset, byteLength).toString('base64');
}
