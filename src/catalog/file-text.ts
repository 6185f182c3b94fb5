import { enqueue } from '../jobs/outbox.ts';
import { isObject, own, toList } from '../kernel/json.ts';
import type { Field, Fields } from '../schema/field.ts';
import type { FileValue } from '../schema/file-value.ts';
import { SYSTEM } from '../site/actor.ts';
import { defineEvent } from '../site/events.ts';
import { openScope } from '../site/scope.ts';
import type { Site } from '../site/site.ts';
import type { Db } from '../store/db.ts';
import { readFileTexts } from '../store/file-texts.ts';
import type { FullItem, Values } from '../store/item.ts';
import { type FileFormat, formatOf } from './file-format.ts';

export interface ReadableFile extends FileValue {
  readonly field: string;
  readonly format: FileFormat;
}

export const EXTRACTION_JOB = 'extract text';

/**
 * The item's files have been read and indexed. It may fire twice, and it doesn't fire for a file whose text was known
 * already when the item was saved, as in a copy.
 */
export const textExtracted = defineEvent<{ readonly item: FullItem }>('text extracted');

/** The files in searchable fields without a read permission, where their format has text. */
export function readableFiles(fields: Fields, values: Values): ReadableFile[] {
  return Object.entries(fields)
    .filter(([, field]) => field.searchable && !field.readPermission)
    .flatMap(([name, field]) =>
      filesIn(field, own(values, name)).flatMap((file) => {
        const format = formatOf(file);
        return format ? [{ ...file, field: name, format }] : [];
      }),
    );
}

/** The text of those files that have been read. For the others it adds a job to the transaction. */
export async function textsForIndex(
  site: Site,
  db: Db,
  itemId: number,
  files: readonly ReadableFile[],
): Promise<string[]> {
  const texts = await readFileTexts(db, files);
  if (texts.includes(undefined)) {
    await enqueue({ ...openScope(site, SYSTEM), db }, EXTRACTION_JOB, { itemId });
  }
  return texts.filter((text) => text !== undefined);
}

function filesIn(field: Field | undefined, value: unknown): FileValue[] {
  if (field?.kind === 'File') return isObject(value) ? [value as unknown as FileValue] : [];
  if (field?.fields && isObject(value)) {
    return Object.entries(field.fields).flatMap(([name, part]) => filesIn(part, own(value, name)));
  }
  return field?.valueType ? toList(value).flatMap((member) => filesIn(field.valueType, member)) : [];
}
