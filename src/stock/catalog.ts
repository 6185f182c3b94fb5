import type { Indexable, IndexDefinition, MetadataDefinition } from '../catalog/definitions.ts';
import { isObject, toList } from '../kernel/json.ts';
import { mapObjects } from '../schema/blocks.ts';
import type { FileValue } from '../schema/file-value.ts';

const creator = ({ values }: Indexable): unknown => toList(values.creators)[0];

/** The indexes beyond those that the tree and the text table provide by themselves. */
export const indexes: readonly IndexDefinition[] = [
  { name: 'Creator', kind: 'field', value: creator },
  { name: 'Date', kind: 'date', value: ({ values, modified }) => values.effective ?? modified },
  { name: 'Language', kind: 'field', field: 'language' },
  { name: 'Subject', kind: 'keyword', field: 'subjects' },
  { name: 'block_types', kind: 'keyword', value: (item) => Object.keys(blockCounts(item) ?? {}) },
  { name: 'end', kind: 'date' },
  { name: 'getRawRelatedItems', kind: 'keyword', field: 'relatedItems' },
  { name: 'start', kind: 'date' },
  { name: 'sync_uid', kind: 'field' },
];

export const metadata: readonly MetadataDefinition[] = [
  { name: 'Creator', value: creator },
  { name: 'Subject', field: 'subjects' },
  { name: 'block_types', value: blockCounts },
  { name: 'end' },
  { name: 'getObjSize', value: (item) => readableSize(mainFile(item)?.size) },
  { name: 'getRemoteUrl', field: 'remoteUrl' },
  { name: 'head_title' },
  { name: 'listCreators', field: 'creators' },
  { name: 'location' },
  { name: 'mime_type', value: (item) => mainFile(item)?.contentType },
  { name: 'nav_title' },
  { name: 'nextPreviousEnabled', value: ({ values }) => values.nextPreviousEnabled || undefined },
  { name: 'preview_image_link' },
  { name: 'start' },
  { name: 'sync_uid' },
];

function mainFile({ type, values }: Indexable): FileValue | undefined {
  const file = type === 'Image' ? values.image : values.file;
  return isObject(file) && 'blob' in file ? (file as unknown as FileValue) : undefined;
}

function readableSize(bytes: number | undefined): string | undefined {
  if (!bytes) return undefined;
  if (bytes < 1024) return '1 KB';
  const power = Math.min(Math.floor(Math.log2(bytes) / 10), 4);
  return `${(bytes / 1024 ** power).toFixed(1)} ${'KMGT'[power - 1]}B`;
}

/** How often each kind of block occurs, at any depth. */
function blockCounts({ values }: Indexable): Record<string, number> | undefined {
  const counts = new Map<string, number>();
  mapObjects(values.blocks, (object) => {
    const type = object['@type'];
    if (typeof type === 'string' && !('@id' in object)) counts.set(type, (counts.get(type) ?? 0) + 1);
    return object;
  });
  return counts.size > 0 ? Object.fromEntries(counts) : undefined;
}
