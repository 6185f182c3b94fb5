import { createHash } from 'node:crypto';
import { z } from 'zod';

export const MANIFEST = 'manifest.json';
export const BACKUP_FORMAT = 1;

/** A backup is a ZIP of this, of a file of JSON lines for each table, and of the blobs under their hashes. */
export const Manifest = z.object({
  pleachBackup: z.int(),
  /** How many migrations the database had run. */
  schema: z.int().min(1),
  created: z.string(),
  sites: z.array(z.string()),
  /** In the order in which they can be loaded. */
  tables: z.array(z.object({ name: z.string().regex(/^[a-z_]+$/), sha256: z.string() })),
  blobs: z.array(z.string().regex(/^[0-9a-f]{64}$/)),
});
export type Manifest = z.infer<typeof Manifest>;

export function tableFile(name: string): string {
  return `tables/${name}.jsonl`;
}

export function blobFile(hash: string): string {
  return `blobs/${hash}`;
}

export async function sha256Of(bytes: AsyncIterable<Uint8Array>): Promise<string> {
  const digest = createHash('sha256');
  for await (const chunk of bytes) digest.update(chunk);
  return digest.digest('hex');
}
