import { PleachError } from '../kernel/errors.ts';
import { createDb, type Db } from './db.ts';
import type { Engine } from './engine.ts';
import { createCore } from './migrations/001-core.ts';
import { createPasswordResets } from './migrations/002-password-resets.ts';
import { createEditing } from './migrations/003-editing.ts';
import { createUploads } from './migrations/004-uploads.ts';
import { createRelations } from './migrations/005-relations.ts';
import { createComments } from './migrations/006-comments.ts';
import { addOccurrences } from './migrations/007-occurrences.ts';
import { createTranslations } from './migrations/008-translations.ts';
import { addUpkeep } from './migrations/009-upkeep.ts';
import { createDrafts } from './migrations/010-drafts.ts';
import { createClipboards } from './migrations/011-clipboards.ts';
import { createSharedState } from './migrations/012-shared-state.ts';
import { createFileTexts } from './migrations/013-file-texts.ts';
import { addCaching } from './migrations/014-caching.ts';
import { createAddonEntries } from './migrations/015-addon-entries.ts';

export interface Migration {
  readonly name: string;
  run(db: Db): Promise<void>;
}

/** A migration's number is its place here, from 1. Once released, an entry never changes. */
const MIGRATIONS: readonly Migration[] = [
  { name: 'core', run: createCore },
  { name: 'password resets', run: createPasswordResets },
  { name: 'editing', run: createEditing },
  { name: 'uploads', run: createUploads },
  { name: 'relations', run: createRelations },
  { name: 'comments', run: createComments },
  { name: 'occurrences', run: addOccurrences },
  { name: 'translations', run: createTranslations },
  { name: 'upkeep', run: addUpkeep },
  { name: 'drafts', run: createDrafts },
  { name: 'clipboards', run: createClipboards },
  { name: 'shared state', run: createSharedState },
  { name: 'file texts', run: createFileTexts },
  { name: 'caching', run: addCaching },
  { name: 'add-on entries', run: createAddonEntries },
];

export const LATEST_SCHEMA = MIGRATIONS.length;

/** Brings the database up to date in one transaction. */
export async function migrate(engine: Engine, migrations: readonly Migration[] = MIGRATIONS): Promise<void> {
  const writer = await engine.begin();
  try {
    await engine.lockSchema(writer);
    await applyMissing(createDb(engine.dialect, writer.execute), migrations);
    await writer.commit();
  } catch (error) {
    await writer.rollback();
    throw error;
  }
}

/** Inside the caller's transaction, as a restore needs it. */
export function migrateUpTo(db: Db, version: number): Promise<void> {
  return applyMissing(db, MIGRATIONS.slice(0, version));
}

/** How many migrations the database has run. */
export async function schemaVersion(db: Db): Promise<number> {
  return (await db.sql.selectFrom('migrations').select('version').execute()).length;
}

async function applyMissing(db: Db, migrations: readonly Migration[]): Promise<void> {
  await db.execute('create table if not exists migrations (version integer primary key, name text not null)');
  const applied = await schemaVersion(db);
  if (applied > migrations.length) {
    throw new PleachError(
      'Misconfigured',
      `The database has format ${applied}, and this version of Pleach reads up to ${migrations.length}. ` +
        'Upgrade Pleach; the data has not been touched.',
    );
  }

  for (const [index, { name, run }] of migrations.entries()) {
    if (index < applied) continue;
    await run(db);
    await db.sql
      .insertInto('migrations')
      .values({ version: index + 1, name })
      .execute();
  }
}
