import { SqliteAdapter, SqliteQueryCompiler, sql } from 'kysely';
import type { Dialect } from './engine.ts';
import { markedWords, storedWords, type TextSyntax, writeTextQuery } from './text-query.ts';

const FTS5: TextSyntax = {
  and: ' AND ',
  or: ' OR ',
  andNot: ' NOT ',
  phrase(phrase) {
    const column = phrase.place === 'title' || phrase.place === 'description' ? `${phrase.place}:` : '';
    return `${column}"${storedWords(phrase).join(' ')}"${phrase.prefix ? '*' : ''}`;
  },
};

export const sqliteDialect: Dialect = {
  name: 'sqlite',
  adapter: new SqliteAdapter(),
  compiler: new SqliteQueryCompiler(),
  types: {
    key: 'integer primary key autoincrement',
    id: 'integer',
    text: 'text',
    withoutRowId: 'without rowid',
  },
  // The words arrive folded and split, and the `ascii` tokenizer leaves everything beyond ASCII as it is.
  createTextIndex: [
    `create virtual table item_text using fts5(
      title, description, body, named, tokenize = 'ascii', content = '', contentless_delete = 1
    )`,
  ],

  inList: (column, list) => sql`${sql.ref(column)} in (select value from json_each(${list}))`,
  packList: (values) => JSON.stringify(values),
  unindexed: (column) => sql`+${column}`,
  joinNumbers: (column) => sql`group_concat(${sql.ref(column)})`,

  async writeText(execute, itemId, text) {
    const columns = [text.title, text.description, text.body, markedWords(text)];
    await execute(
      'insert or replace into item_text (rowid, title, description, body, named) values (?, ?, ?, ?, ?)',
      [BigInt(itemId), ...columns.map((words) => words.join(' '))],
    );
  },

  matchText: (query) => sql`(
    select rowid as item_id, bm25(item_text, 10, 4, 1, 1) as rank
    from item_text where item_text match ${writeTextQuery(query, FTS5)}
  )`,

  rankUids: (uids) => sql`(select value as uid, key as rank from json_each(${JSON.stringify(uids)}))`,

  deleteText: (itemIds) => sql`delete from item_text where rowid in ${itemIds}`,
};
