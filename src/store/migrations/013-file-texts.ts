import type { Db } from '../db.ts';

export async function createFileTexts(db: Db): Promise<void> {
  await db.execute(`create table file_texts (blob ${db.dialect.types.text} primary key, text text not null)`);
}
