// Seeds Pleach's data once, and notices when what was kept no longer fits the code.
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { openInstance, openStorage } from '../src/app/open.ts';
import { createLog } from '../src/kernel/log.ts';
import { ENTRIES } from './content.ts';
import { growSite, seedSites } from './seed.ts';
import type { Storage } from './storages.ts';

/** The sites of 2,000 pages, or the same with 100,000 items more. */
export type Size = 'small' | 'large';

const SCHEMA = {
  sqlite: 'select name, sql from sqlite_schema order by name',
  postgres: `select concat_ws(' ', table_name, column_name, data_type, is_nullable) as part
    from information_schema.columns where table_schema = current_schema()
    union all select indexdef from pg_indexes where schemaname = current_schema() order by part`,
};

const log = createLog('warn');

/** Kept data is migrated, and seeded again if its schema then differs from a new one, which is made in `spare`. */
export async function ensureSeeded(storage: Storage, size: Size, spare: Storage): Promise<void> {
  const digest = createHash('sha256').update(JSON.stringify(ENTRIES)).digest('hex');
  // It is written last, so seeding that was cut short starts again.
  const stamp = join(storage.data, `seeded-${digest}`);
  if (existsSync(stamp) && (await storage.exists())) {
    await spare.reset();
    const kept = await migratedSchema(storage).catch((error) => console.error(error.message));
    if (kept === (await migratedSchema(spare))) return;
  }

  console.error(`Seeding the ${size} site.`);
  await storage.reset();
  const instance = await openInstance({ ...storage, durable: false, log });
  try {
    await seedSites(instance);
    if (size === 'large') await growSite(instance);
  } finally {
    await instance.database.close();
  }
  await storage.settle();
  await writeFile(stamp, '');
}

async function migratedSchema(storage: Storage): Promise<string> {
  const { database } = await openStorage({ ...storage, log });
  const { reader } = database;
  return JSON.stringify(await reader.execute(SCHEMA[reader.dialect.name]).finally(() => database.close()));
}
