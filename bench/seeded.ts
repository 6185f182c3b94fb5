// Seeds Pleach's data once, and notices when what was kept no longer fits the code.
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { startNewSite } from '../src/app/new-site.ts';
import { openInstance, openStorage } from '../src/app/open.ts';
import { createLog } from '../src/kernel/log.ts';
import { FINGERPRINT_KIND } from '../src/setup/reconcile.ts';
import type { Instance } from '../src/site/instance.ts';
import { ENTRIES, SITES } from './content.ts';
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
const FINGERPRINTS = `select key, value from site_setup join sites on sites.id = site_id
  where sites.name = '${SITES[0].name}' and kind = '${FINGERPRINT_KIND}' order by key`;

const log = createLog('warn');

/** Kept data is migrated, and seeded again if its format then differs from a new site's, which is made in `spare`. */
export async function ensureSeeded(storage: Storage, size: Size, spare: Storage): Promise<void> {
  const digest = createHash('sha256').update(JSON.stringify(ENTRIES)).digest('hex');
  // It is written last, so seeding that was cut short starts again.
  const stamp = join(storage.data, `seeded-${digest}`);
  if (existsSync(stamp) && (await storage.exists())) {
    await fill(spare, (instance) => startNewSite(instance, SITES[0]));
    const kept = await formatOf(storage).catch((error) => console.error(error.message));
    if (kept === (await formatOf(spare))) return;
  }

  console.error(`Seeding the ${size} site.`);
  await fill(storage, async (instance) => {
    await seedSites(instance);
    if (size === 'large') await growSite(instance);
  });
  await storage.settle();
  await writeFile(stamp, '');
}

async function fill(storage: Storage, work: (instance: Instance) => Promise<unknown>): Promise<void> {
  await storage.reset();
  const instance = await openInstance({ ...storage, durable: false, log });
  await work(instance).finally(() => instance.database.close());
}

/** The schema, and the definitions that the indexes were built from. Seeding is quicker than reindexing. */
async function formatOf(storage: Storage): Promise<string> {
  const { database } = await openStorage({ ...storage, log });
  const { execute, dialect } = database.reader;
  try {
    return JSON.stringify([await execute(SCHEMA[dialect.name]), await execute(FINGERPRINTS)]);
  } finally {
    await database.close();
  }
}
