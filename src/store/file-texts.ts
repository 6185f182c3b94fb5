import { sql } from 'kysely';
import { LIMITS } from '../kernel/limits.ts';
import { type Db, oneOf } from './db.ts';

/** The start of the text of each blob that has been read, by its hash. It is empty where the file gave none. */
export async function readFileTexts(
  db: Db,
  blobs: readonly string[],
  length: number = LIMITS.extractedCharacters,
): Promise<Map<string, string>> {
  if (blobs.length === 0) return new Map();
  const rows = await db.sql
    .selectFrom('file_texts')
    .select(['blob', sql<string>`substr(text, 1, ${length})`.as('text')])
    .where(oneOf(db, 'blob', blobs))
    .execute();
  return new Map(rows.map(({ blob, text }) => [blob, text]));
}

export async function writeFileText(db: Db, blob: string, text: string): Promise<void> {
  await db.sql
    .insertInto('file_texts')
    .values({ blob, text })
    .onConflict((conflict) => conflict.column('blob').doNothing())
    .execute();
}

export async function blobsWithText(db: Db): Promise<string[]> {
  return (await db.sql.selectFrom('file_texts').select('blob').execute()).map(({ blob }) => blob);
}

export async function deleteFileText(db: Db, blob: string): Promise<void> {
  await db.sql.deleteFrom('file_texts').where('blob', '=', blob).execute();
}
