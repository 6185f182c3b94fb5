import type { Indexable } from '../catalog/definitions.ts';
import { readableFiles, textsForIndex } from '../catalog/file-text.ts';
import { indexedText, instantOf, sortableTitle } from '../catalog/indexing.ts';
import { entriesWithOccurrences } from '../catalog/occurrences.ts';
import { buildSummary } from '../catalog/summary.ts';
import { typeOf } from '../schema/content-type.ts';
import { withBases } from '../schema/interfaces.ts';
import { withDefaults } from '../schema/parse-values.ts';
import type { Site } from '../site/site.ts';
import type { FullItem } from '../store/item.ts';
import type { ItemRecord } from '../store/write-items.ts';
import { linksIn, WORKING_COPY_OF } from './links.ts';

export type RecordSource = Pick<FullItem, 'uid' | 'type' | 'modified' | 'values' | 'properties'>;

/** An item's content with everything that is derived from it, to be written in one go. */
export function buildRecord(site: Site, source: RecordSource): ItemRecord {
  const { registry } = site;
  const { uid, type, modified, values, properties } = source;
  const { fields } = typeOf(registry, source);
  const open = Object.fromEntries(Object.entries(fields).filter(([, field]) => !field.readPermission));
  const indexable: Indexable = { uid, type, modified, values: withDefaults(open, values) };
  const summary = buildSummary(registry, open, indexable, properties);
  const markers = withBases(registry, properties.markers ?? []).map((value) => ({
    name: 'object_provides',
    value,
  }));

  return {
    values,
    properties,
    modified,
    effective: instantOf(values.effective) ?? null,
    expires: instantOf(values.expires) ?? null,
    excludeFromNav: indexable.values.exclude_from_nav === true || properties.baseline !== undefined,
    sortableTitle: sortableTitle(summary.title),
    summary,
    entries: [...entriesWithOccurrences(site, indexable), ...markers],
    async text(db, itemId) {
      const files = await textsForIndex(site, db, itemId, readableFiles(open, values));
      return indexedText(site, open, indexable, files);
    },
    links: [
      ...linksIn(fields, values),
      ...(properties.baseline ? [{ field: WORKING_COPY_OF, targetUid: properties.baseline.uid }] : []),
    ],
  };
}
