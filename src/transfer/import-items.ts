import { type Restoration, restoreItems } from '../content/restore.ts';
import { PleachError } from '../kernel/errors.ts';
import { ROOT_PATH } from '../kernel/paths.ts';
import { type Scope, transact } from '../site/scope.ts';
import type { Item } from '../store/item.ts';
import { type ItemSource, type PreparedItem, prepareItem } from './import-item.ts';
import { inOrder } from './in-order.ts';
import type { ImportReport } from './report.ts';
import type { ListedItem } from './survey.ts';

/** Items per transaction. Other writers get their turn in between. */
const BATCH_SIZE = 200;

/** Only one batch of items is in memory at a time. */
export async function importItems(
  source: ItemSource,
  report: ImportReport,
  onProgress?: (done: number, total: number) => void,
): Promise<void> {
  const { items } = source.survey;
  for (let start = 0; start < items.length; start += BATCH_SIZE) {
    const batch = items.slice(start, start + BATCH_SIZE);
    await importBatch(source, batch, report);
    onProgress?.(start + batch.length, items.length);
  }
}

async function importBatch(
  source: ItemSource,
  batch: readonly ListedItem[],
  report: ImportReport,
): Promise<void> {
  const prepared = new Map<string, PreparedItem>();
  for (const [{ path }, preparing] of inOrder(batch, (listed) => prepareItem(source, listed)))
    await report.orSkip(path, async () => prepared.set(path, await preparing));

  const restore = async (
    scope: Scope,
    items: readonly (readonly [string, PreparedItem])[],
  ): Promise<void> => {
    const overwritten = await restoreItems(
      scope,
      items.map(([, { restoration }]) => restoration),
    );
    for (const [index, [path, { restoration, warnings }]] of items.entries()) {
      for (const warning of warnings) report.warn(path, warning);
      noteRestored(report, path, restoration, overwritten[index]);
    }
  };
  try {
    await restore(source.scope, [...prepared]);
  } catch (error) {
    if (!(error instanceof PleachError) || error.code === 'Unavailable') throw error;
    // A savepoint for each item is slower, so only a batch with a fault gets them.
    await transact(source.scope, async (scope) => {
      for (const item of prepared) await report.orSkip(item[0], () => restore(scope, [item]));
    });
  }
}

function noteRestored(report: ImportReport, path: string, restoration: Restoration, previous?: Item): void {
  const { uid, versions, properties } = restoration;
  report[previous ? 'updated' : 'added'] += 1;
  report.counts.versions += versions.length;
  for (const { assignments } of Object.values(properties.portlets ?? {}))
    report.counts.portlets += assignments.length;

  if (!previous || path === ROOT_PATH) return;
  if (previous.uid !== uid) {
    report.warn(
      path,
      `It replaced another item that was here: "${previous.summary.title}", with the UID ${previous.uid}.`,
    );
  } else if (previous.path !== path) {
    report.warn(path, `This site has it at ${previous.path}, where it was updated.`);
  }
}
