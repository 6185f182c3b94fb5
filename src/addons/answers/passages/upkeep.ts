import { randomUUID } from 'node:crypto';
import {
  type Content,
  defineStore,
  type Field,
  type JobDefinition,
  job,
  type Site,
  type SubscriberDefinition,
  subscriber,
} from '../../../index.ts';
import { isEnabled, readConfig, spaceOf } from '../config.ts';
import { digestOf } from '../digest.ts';
import { indexedTypes } from '../settings.ts';
import { parentStore } from './stores.ts';

/** The last time that everything was queued. */
interface Build {
  /** Indexes in memory that are of another build start afresh. */
  readonly id: string;
  /** Of all that decides what the chunks are. */
  readonly recipe: string;
}

export const buildStore = defineStore<Build>('pleach.answers.build');

const LATEST = 'latest';
const ITEMS_IN_A_JOB = 25;

export const indexJob = indexingJob('pleach.answers.index');
/** Under a name of its own, so that an edit doesn't wait for the whole site. */
export const rebuildJob = indexingJob('pleach.answers.rebuild');

/** Chunks hold neither paths nor rights, so moves, transitions and sharing need nothing. */
export const indexers: readonly SubscriberDefinition[] = [
  ...(['added', 'modified', 'textExtracted'] as const).map((event) =>
    indexer(event, async ({ uid }) => [uid]),
  ),
  ...(['removing', 'restored'] as const).map((event) =>
    indexer(event, ({ path }, site) => site.asSystem().content.uids({ path })),
  ),
  // Every job starts by looking whether the recipe has changed.
  subscriber({
    name: 'answers reindexed',
    event: 'reindexed',
    handle: (_event, site) => isEnabled() && site.jobs.enqueue(rebuildJob, []),
  }),
];

/** Queues every item, and whatever has chunks that it should lose. Gives the number of the former. */
export function queueEverything(outer: Site): Promise<number> {
  return outer.asSystem().transaction(async (site) => {
    const wanted = await site.content.uids({ portal_type: indexedTypes(site) });
    const uids = new Set(wanted);
    for await (const { key } of site.store(parentStore).entries()) uids.add(key);
    await queue(site, rebuildJob, [...uids]);
    await site.store(buildStore).set(LATEST, { id: randomUUID(), recipe: recipeOf(site) });
    return wanted.length;
  });
}

/** Whether the model, its dimensions, the size of chunks, the types and their fields are those of the last build. */
export async function isCurrent(site: Site): Promise<boolean> {
  return (await latestBuild(site))?.recipe === recipeOf(site);
}

export async function rebuildIfOutdated(outer: Site): Promise<void> {
  if (await isCurrent(outer)) return;
  await outer.transaction(async (site) => {
    if (await isCurrent(site)) return;
    const count = await queueEverything(site);
    site.log(
      'info',
      'The passages for answers are missing or were made with other settings, and are made anew',
      {
        count,
      },
    );
  });
}

export function latestBuild(site: Site): Promise<Build | undefined> {
  return site.store(buildStore).get(LATEST);
}

function recipeOf(site: Site): string {
  const config = readConfig();
  const schemas = site.types.schemas();
  const sources = indexedTypes(site)
    .toSorted()
    .map((type) => [type, textFields(schemas.get(type) ?? {})]);
  return digestOf(spaceOf(config), config.chunkSize, config.chunkOverlap, sources);
}

function textFields(fields: Readonly<Record<string, Field>>): string[] {
  return Object.entries(fields).flatMap(([name, { searchable, readPermission }]) =>
    searchable && !readPermission ? [name] : [],
  );
}

function indexingJob(name: string): JobDefinition<readonly string[]> {
  return job({
    name,
    async run(uids, site) {
      if (!isEnabled()) return site.store(buildStore).delete(LATEST);
      const { indexItems } = await import('./write.ts');
      await rebuildIfOutdated(site);
      await indexItems(site, uids);
    },
  });
}

function indexer(
  event: 'added' | 'modified' | 'textExtracted' | 'removing' | 'restored',
  affected: (item: Content, site: Site) => Promise<string[]>,
): SubscriberDefinition {
  return subscriber({
    name: `answers ${event}`,
    event,
    async handle({ item }, site) {
      // What changes while answers are off is caught up with by a new build.
      if (!isEnabled()) return site.store(buildStore).delete(LATEST);
      await queue(site, indexJob, await affected(item, site));
    },
  });
}

async function queue(
  site: Site,
  kind: JobDefinition<readonly string[]>,
  uids: readonly string[],
): Promise<void> {
  for (let start = 0; start < uids.length; start += ITEMS_IN_A_JOB)
    await site.jobs.enqueue(kind, uids.slice(start, start + ITEMS_IN_A_JOB));
}
