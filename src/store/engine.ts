import type { DialectAdapter, QueryCompiler, RawBuilder } from 'kysely';
import type { IndexedText, TextQuery } from './text-query.ts';

/** `mayBeSlow` is for all statements but the compiled ones, which look up a few rows. */
export type Execute = (
  text: string,
  parameters?: readonly unknown[],
  mayBeSlow?: boolean,
) => Promise<unknown[]>;

/** The SQL that differs between the databases. */
export interface Dialect {
  readonly name: 'sqlite' | 'postgres';
  readonly adapter: DialectAdapter;
  readonly compiler: QueryCompiler;
  /** Column types for migrations. `text` compares by bytes, so that both databases sort alike. */
  readonly types: Readonly<Record<'key' | 'id' | 'text' | 'withoutRowId', string>>;
  /** Statements that create the `item_text` table. */
  readonly createTextIndex: readonly string[];
  /** `column in (...)`, where `list` is one parameter made by `packList`, so the SQL text is constant. */
  inList(column: string, list: unknown): RawBuilder<boolean>;
  packList(values: readonly (string | number)[]): unknown;
  /** The same value, in a form that keeps SQLite's planner from choosing an index for it. */
  unindexed(column: RawBuilder<unknown>): RawBuilder<unknown>;
  /** An aggregate that joins numbers with commas. */
  joinNumbers(column: string): RawBuilder<string>;
  writeText(execute: Execute, itemId: number, text: IndexedText): Promise<void>;
  /** A table of the matching items' `item_id` and `rank`, the best match lowest. */
  matchText(query: TextQuery): RawBuilder<{ item_id: number; rank: number }>;
  /** A table of these values as `uid`, with their place in the list as `rank`. */
  rankUids(uids: readonly string[]): RawBuilder<{ uid: string; rank: number }>;
  /** Removes the text of the items that a subquery selects. */
  deleteText(itemIds: RawBuilder<unknown>): RawBuilder<unknown>;
}

/** An open write transaction. */
export interface Writer {
  readonly execute: Execute;
  commit(): Promise<void>;
  /** Never fails, so that the error which caused it is the one reported. */
  rollback(): Promise<void>;
}

export interface Engine {
  readonly dialect: Dialect;
  /** Runs one statement that sees all that has been committed, and can't write. */
  readonly read: Execute;
  /** The caller has at most one writer open at a time. */
  begin(isBrief?: boolean): Promise<Writer>;
  /** A read-only transaction, which sees one moment however long it lasts. It ends with `rollback`. */
  beginSnapshot(): Promise<Pick<Writer, 'execute' | 'rollback'>>;
  /** Keeps other processes' migrations out until the writer's transaction ends. */
  lockSchema(writer: Writer): Promise<void>;
  close(): Promise<void>;
}
