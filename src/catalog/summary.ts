import { isObject } from '../kernel/json.ts';
import type { Registry } from '../kernel/registry.ts';
import { isEmpty } from '../schema/constraints.ts';
import type { Fields } from '../schema/field.ts';
import type { ImageValue } from '../schema/file-value.ts';
import type { Item, ItemProperties, Summary } from '../store/item.ts';
import { type Indexable, metadataPoint } from './definitions.ts';
import { sourceValue } from './indexing.ts';

/** Empty columns are left out, since every listing and every descendant's page reads this. */
export function buildSummary(
  registry: Registry,
  fields: Fields,
  item: Indexable,
  properties: ItemProperties,
): Summary {
  const text = (value: unknown): string => (typeof value === 'string' ? value : '');
  const columns = registry
    .all(metadataPoint)
    .map((column) => [column.name, sourceValue(column, item)] as const)
    .filter(([, value]) => !isEmpty(value));
  const images = Object.entries(item.values).filter(
    ([name, value]) => fields[name]?.kind === 'Image' && isObject(value),
  );

  return {
    ...Object.fromEntries(columns),
    ...(images.length > 0 && { images: Object.fromEntries(images) }),
    ...(properties.markers?.length && { markers: properties.markers }),
    ...(properties.portlets && { '@portlets': properties.portlets }),
    ...(Boolean(item.values.timezone) && { timezone: item.values.timezone }),
    title: text(item.values.title),
    description: text(item.values.description),
  };
}

/** The item's image fields that have an image and no read permission. */
export function imagesOf({ summary }: Item): Readonly<Record<string, ImageValue>> {
  return (summary.images ?? {}) as Record<string, ImageValue>;
}
