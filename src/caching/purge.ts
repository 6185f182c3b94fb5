import { enqueue, type JobDefinition, jobPoint } from '../jobs/outbox.ts';
import { type Registration, register } from '../kernel/registry.ts';
import { type Subscriber, subscriberPoint } from '../site/events.ts';
import { tagsInvalidated } from '../site/invalidate.ts';
import type { Site } from '../site/site.ts';
import { SITE_TAG } from '../store/footprint.ts';

/** On replies and on purges, with spaces between the tags, as Varnish's recipes and Fastly have it. */
export const TAG_HEADER = 'surrogate-key';

const TIMEOUT_MS = 10_000;

/** A proxy may serve several sites. */
export function tagHeader(site: Site, tags: readonly string[]): string {
  return tags.map((tag) => (tag === SITE_TAG ? `${SITE_TAG}-${site.id}` : tag)).join(' ');
}

/** Each proxy has a job of its own, so that one that is down holds up no other. */
export function purgeRegistrations(urls: readonly string[] = []): Registration[] {
  const purge: JobDefinition<{ proxy: number; tags: readonly string[] }> = {
    name: 'pleach.purge',
    async run({ proxy, tags }, { site }) {
      // Only the operator's settings choose where a request goes, never a stored row.
      const url = urls[proxy];
      if (url === undefined) throw new Error('This process was started without the URL of that proxy.');
      await sendPurge(url, tagHeader(site, tags));
    },
  };
  const announce: Subscriber<{ tags: readonly string[] }> = {
    name: 'pleach.purge',
    event: tagsInvalidated,
    async handle({ tags }, scope) {
      for (const proxy of urls.keys()) await enqueue(scope, purge.name, { proxy, tags });
    },
  };
  return [...register(jobPoint, [purge]), ...register(subscriberPoint, [announce])];
}

async function sendPurge(url: string, tags: string): Promise<void> {
  const response = await fetch(url, {
    method: 'PURGE',
    headers: { [TAG_HEADER]: tags },
    redirect: 'error',
    signal: AbortSignal.timeout(TIMEOUT_MS),
  });
  await response.body?.cancel();
  if (!response.ok) throw new Error(`${new URL(url).host} answered the purge with ${response.status}.`);
}
