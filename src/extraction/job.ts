import { EXTRACTION_JOB, type ReadableFile, readableFiles, textExtracted } from '../catalog/file-text.ts';
import { writingContent } from '../content/cache-tags.ts';
import { buildRecord } from '../content/record.ts';
import type { JobDefinition } from '../jobs/outbox.ts';
import { LIMITS } from '../kernel/limits.ts';
import { typeOf } from '../schema/content-type.ts';
import { emit } from '../site/events.ts';
import { type Scope, transact } from '../site/scope.ts';
import { readFileTexts, writeFileText } from '../store/file-texts.ts';
import type { FullItem } from '../store/item.ts';
import { readFullItems } from '../store/read-items.ts';
import { markTrashStale, trashedAmong } from '../store/trash.ts';
import { updateRecord } from '../store/write-items.ts';
import type { Extraction } from './extract.ts';

/** Reads those of an item's files that have never been read, and indexes the item again. */
export const extractionJob: JobDefinition<{ readonly itemId: number }> = {
  name: EXTRACTION_JOB,
  attempts: 3,
  async run({ itemId }, scope) {
    const [item] = await readFullItems(scope.db, scope.site.id, 'id', [itemId]);
    if (item) for (const file of filesOf(scope, item)) await readOnce(scope, item, file);
    await transact(scope, (inner) => indexAgain(inner, itemId));
  },
};

function filesOf({ site }: Scope, item: FullItem): ReadableFile[] {
  return readableFiles(typeOf(site.registry, item).fields, item.values);
}

async function readOnce(scope: Scope, { path }: FullItem, file: ReadableFile): Promise<void> {
  const { name, instance } = scope.site;
  const [known] = await readFileTexts(scope.db, [file], 0);
  if (known !== undefined) return;

  const { text, fault } = await extract(scope, file);
  if (fault) instance.log.warn({ site: name, path, file: file.filename }, `A file gives no text. ${fault}`);
  await instance.database.write((db) => writeFileText(db, file, text));
}

async function extract({ site }: Scope, { blob, size, format }: ReadableFile): Promise<Extraction> {
  if (size > LIMITS.extractionBytes)
    return { text: '', fault: `It has more than ${LIMITS.extractionBytes} bytes.` };
  const { extractText } = await import('./extract.ts');
  return extractText(await site.instance.blobs.read(blob), { format });
}

async function indexAgain(scope: Scope, itemId: number): Promise<void> {
  const { db, site } = scope;
  const [item] = await readFullItems(db, site.id, 'id', [itemId]);
  if (!item) {
    // What comes back from a stale trash is indexed afresh, and so asks for its text again.
    if ((await trashedAmong(db, [itemId])).length > 0) await markTrashStale(db, site.id);
    return;
  }
  await updateRecord(writingContent(scope, item, item), item.id, buildRecord(site, item), false);
  await emit(scope, textExtracted, { item });
}
