import type { Db } from '../db.ts';

export async function createFileTexts(db: Db): Promise<void> {
  const { text } = db.dialect.types;
  await db.execute(`create table file_texts (
    blob ${text} not null,
    format ${text} not null,
    text text not null,
    primary key (blob, format)
  )`);
}
