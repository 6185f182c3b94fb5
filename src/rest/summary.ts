import { LinkTargets } from '../content/link-targets.ts';
import type { JsonObject } from '../kernel/json.ts';
import { field } from '../schema/field-builders.ts';
import { urlOf } from '../site/address.ts';
import type { Scope } from '../site/scope.ts';
import { defineSetting, readSetting } from '../site/settings.ts';
import type { Item } from '../store/item.ts';
import { allColumns, columnValue } from './metadata.ts';

export const summaryColumns = defineSetting(
  'pleach.summary_columns',
  field.list(field.asciiLine(), {
    title: 'Metadata in every summary',
    description: 'Beside title, type and state.',
  }),
  [],
);

const BASIC_COLUMNS = ['description', 'review_state', 'title', 'type_title'];

/** Items as listings give them. `wanted` names further metadata columns, or is `_all`. */
export async function serializeSummaries(
  scope: Scope,
  items: readonly Item[],
  wanted: readonly string[] = [],
): Promise<JsonObject[]> {
  const targets = new LinkTargets(scope);
  await targets.loadForSummaries(items);
  const columns = columnsFor(scope, wanted);
  return items.map((item) => summarize(scope, targets, item, columns));
}

/** Items that a reply refers to, as against those that a search has found. */
export async function serializeRelated(
  scope: Scope,
  items: readonly Item[],
  wanted: readonly string[] = [],
): Promise<JsonObject[]> {
  const targets = new LinkTargets(scope);
  await targets.loadForSummaries(items);
  const columns = columnsFor(scope, wanted);
  return items.map((item) => summarizeRelated(scope, targets, item, columns));
}

/** Plone reads these from the item and not from its catalog, and so spells a missing file or image otherwise. */
export function summarizeRelated(
  scope: Scope,
  targets: LinkTargets,
  item: Item,
  columns = columnsFor(scope),
): JsonObject {
  const summary = summarize(scope, targets, item, columns);
  if ('getObjSize' in summary) summary.getObjSize = item.summary.getObjSize ?? null;
  if ('mime_type' in summary) summary.mime_type = item.summary.mime_type ?? null;
  if ('image_field' in summary) summary.image_field ||= null;
  if ('image_scales' in summary) summary.image_scales ??= {};
  return summary;
}

export function columnsFor(scope: Scope, wanted: readonly string[] = []): string[] {
  const extra = wanted.includes('_all') ? allColumns(scope) : wanted.filter((name) => /^[a-z]/i.test(name));
  return [...BASIC_COLUMNS, ...readSetting(scope.site, summaryColumns), ...extra];
}

/** `targets` has been loaded for the item's summary. */
export function summarize(
  scope: Scope,
  targets: LinkTargets,
  item: Item,
  columns = BASIC_COLUMNS,
): JsonObject {
  const summary: JsonObject = { '@id': urlOf(scope.address, item.path), '@type': item.type };
  for (const name of columns) summary[name] = columnValue(scope, targets, item, name);
  return summary;
}
