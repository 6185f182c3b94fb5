import { sql } from 'kysely';
import { LIMITS } from '../kernel/limits.ts';
import { type Db, oneOf } from './db.ts';

/** The same bytes give another text in another format. */
export interface TextSource {
  readonly blob: string;
  readonly format: string;
}

/** The start of each file's text, in order: empty where the file gave none, and undefined until it has been read. */
export async function readFileTexts(
  db: Db,
  files: readonly TextSource[],
  length: number = LIMITS.extractedCharacters,
): Promise<(string | undefined)[]> {
  if (files.length === 0) return [];
  const blobs = files.map(({ blob }) => blob);
  const rows = await db.sql
    .selectFrom('file_texts')
    .select(['blob', 'format', sql<string>`substr(text, 1, ${length})`.as('text')])
    .where(oneOf(db, 'blob', blobs))
    .execute();
  return files.map(
    ({ blob, format }) => rows.find((row) => row.blob === blob && row.format === format)?.text,
  );
}

export async function writeFileText(db: Db, { blob, format }: TextSource, text: string): Promise<void> {
  await db.sql
    .insertInto('file_texts')
    .values({ blob, format, text })
    .onConflict((conflict) => conflict.columns(['blob', 'format']).doNothing())
    .execute();
}

export async function blobsWithText(db: Db): Promise<string[]> {
  return (await db.sql.selectFrom('file_texts').select('blob').distinct().execute()).map(({ blob }) => blob);
}

export async function deleteFileText(db: Db, blob: string): Promise<void> {
  await db.sql.deleteFrom('file_texts').where('blob', '=', blob).execute();
}
