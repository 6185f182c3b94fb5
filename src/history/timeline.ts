import type { Scope } from '../site/scope.ts';
import type { Lineage } from '../store/read-items.ts';
import type { Version } from '../store/versions.ts';
import type { HistoryEntry } from '../store/workflow-history.ts';
import { visibleHistory } from '../workflow/status.ts';
import { versionsOf } from './versions.ts';

export type Happening = Version | HistoryEntry;

export function isVersion(happening: Happening): happening is Version {
  return 'number' in happening;
}

/** An item's versions, and the transitions that the actor may read, newest first. */
export async function timelineOf(scope: Scope, context: Lineage): Promise<Happening[]> {
  const [creation, ...steps] = await visibleHistory(scope, context);
  const versions = await versionsOf(scope, context.item);
  // Within one second, the item was created, then saved, then moved on.
  return [...(creation ? [creation] : []), ...versions, ...steps].sort((a, b) => a.time - b.time).reverse();
}

/** The version that the item had when it was last taken out of the state `published`, or else its first. */
export async function lastPublishedVersion(scope: Scope, context: Lineage): Promise<number> {
  const steps = await visibleHistory(scope, context);
  const retraction = steps.findLast(
    ({ state }, index) => state !== 'published' && steps[index - 1]?.state === 'published',
  );
  if (!retraction) return 0;
  // An edit in the same second may have come afterwards, and a reviewer must not miss it.
  return (await versionsOf(scope, context.item)).findLast(({ time }) => time < retraction.time)?.number ?? 0;
}
