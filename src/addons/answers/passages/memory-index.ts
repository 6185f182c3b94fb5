import { setImmediate as nextTurn } from 'node:timers/promises';
import pLimit from 'p-limit';
import type { Site } from '../../../index.ts';
import { type Chunk, chunkStore, parseChunkKey, REMOVALS_KEPT_MS } from './stores.ts';
import { inTurns } from './turns.ts';
import { latestBuild } from './upkeep.ts';
import { type Vector, vectorOf } from './vectors.ts';

/** What ranking needs of a chunk. Its text stays in the database. */
export interface Row {
  readonly uid: string;
  readonly index: number;
  readonly language: string;
  readonly length: number;
  readonly terms: Uint32Array;
  readonly vector: Vector | undefined;
}

const ENTRIES_IN_A_TURN = 250;

const createIndex = (): MemoryIndex => new MemoryIndex();

/** The chunks of these items as the database has them now. Vectors of another space are left out. */
export function rowsOf(site: Site, uids: readonly string[], space: string | null): Promise<Row[]> {
  return site.memory(createIndex).rowsOf(site, uids, space);
}

/** One process's copy of one site's chunks, which reads what has been written since it last looked. */
class MemoryIndex {
  readonly #alone = pLimit(1);
  /** By UID, and then by the chunk's place in its item. */
  readonly #rows = new Map<string, (Row | undefined)[]>();
  #origin = '';
  #revision = 0;
  #lookedAt = 0;

  rowsOf(site: Site, uids: readonly string[], space: string | null): Promise<Row[]> {
    return this.#alone(async () => {
      await this.#catchUp(site, space);
      const rows: Row[] = [];
      await inTurns(uids, (uid) => {
        for (const row of this.#rows.get(uid) ?? []) if (row) rows.push(row);
      });
      return rows;
    });
  }

  async #catchUp(site: Site, space: string | null): Promise<void> {
    const now = site.now().getTime();
    const origin = `${(await latestBuild(site))?.id} ${space}`;
    const mayHaveMissedRemovals = now - this.#lookedAt > REMOVALS_KEPT_MS / 2;
    if (origin !== this.#origin || mayHaveMissedRemovals) {
      this.#rows.clear();
      this.#origin = origin;
      this.#revision = 0;
    }

    let latest = this.#revision;
    let count = 0;
    for await (const { key, value, revision } of site.store(chunkStore).entries({ writtenAfter: latest })) {
      this.#put(key, value, space);
      latest = revision;
      if (++count % ENTRIES_IN_A_TURN === 0) await nextTurn();
    }
    // Only now, since a read that fails may have ended in the middle of a revision.
    this.#revision = latest;
    this.#lookedAt = now;
  }

  #put(key: string, chunk: Chunk | null, space: string | null): void {
    const { uid, index } = parseChunkKey(key);
    const rows = this.#rows.get(uid) ?? [];
    rows[index] = chunk ? toRow(uid, index, chunk, space) : undefined;
    if (rows.some(Boolean)) this.#rows.set(uid, rows);
    else this.#rows.delete(uid);
  }
}

/** Terms and vector share one buffer of their own, where Node's pool would keep its neighbours alive. */
function toRow(uid: string, index: number, chunk: Chunk, space: string | null): Row {
  const { language, length, terms } = chunk;
  const bytes = chunk.vector?.space === space ? chunk.vector.bytes : '';
  const termsEnd = Buffer.byteLength(terms, 'base64');
  const both = Buffer.allocUnsafeSlow(termsEnd + Buffer.byteLength(bytes, 'base64'));
  both.write(terms, 'base64');
  both.write(bytes, termsEnd, 'base64');
  return {
    uid,
    index,
    language,
    length,
    terms: new Uint32Array(both.buffer, 0, termsEnd / Uint32Array.BYTES_PER_ELEMENT),
    vector: bytes ? vectorOf(new Int8Array(both.buffer, termsEnd)) : undefined,
  };
}
