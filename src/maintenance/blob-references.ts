import type { Row } from '../store/dump.ts';

const HASH = /(?<![0-9a-f])[0-9a-f]{64}(?![0-9a-f])/g;
const FILE_VALUE = /"blob":"([0-9a-f]{64})"/g;

/**
 * The blobs that rows refer to. Anything that looks like a hash counts, wherever it stands: in a version, a draft,
 * an add-on's annotation. To keep a blob too many costs little, and to drop one too many costs a file.
 */
export class BlobReferences {
  readonly possible = new Set<string>();
  /** Those that a file or image value names. */
  readonly certain = new Set<string>();

  note(rows: readonly Row[]): void {
    for (const value of rows.flatMap((row) => Object.values(row))) {
      if (typeof value !== 'string') continue;
      // A match is a slice, which would keep its whole row in memory.
      for (const [hash] of value.matchAll(HASH)) this.possible.add(detached(hash));
      for (const [, hash = ''] of value.matchAll(FILE_VALUE)) this.certain.add(detached(hash));
    }
  }
}

function detached(hash: string): string {
  return Buffer.from(hash, 'hex').toString('hex');
}
