import { isObject, type JsonObject } from '../../kernel/json.ts';
import { VERSIONS } from './staged-export.ts';

/** Describe the request or the item's neighbours, not the item. */
const DERIVED = new Set(
  '@components batching items items_total lock next_item parent previous_item working_copy working_copy_of'.split(
    ' ',
  ),
);

export interface RelationRow {
  readonly from_uuid: string;
  readonly from_attribute: string;
  readonly to_uuid: string;
}

/**
 * An item as plone.restapi gives it, in the form that plone.exportimport has: choices as bare values, and addresses
 * under `siteUrl` as paths. Relation fields are handed to `relate`, with their targets, and left out.
 */
export function storedForm(
  item: JsonObject,
  siteUrl: string | undefined,
  relate: (field: string, targets: JsonObject[]) => void = () => {},
): JsonObject {
  const entries = Object.entries(item).flatMap(([name, value]): [string, unknown][] => {
    if (DERIVED.has(name)) return [];
    if (name === '@id') return [[name, value]];
    if (name === VERSIONS && isObject(value)) {
      return [
        [name, mapValues(value, (version) => (isObject(version) ? storedForm(version, siteUrl) : version))],
      ];
    }
    const parts: unknown[] = Array.isArray(value) ? value : [value];
    if (parts.length > 0 && parts.every(isSummary)) {
      relate(name, parts);
      return [];
    }
    const bare = Array.isArray(value) ? value.map(tokenOf) : tokenOf(value);
    return [[name, siteUrl === undefined || PLAIN_TEXT.has(name) ? bare : withPaths(bare, siteUrl)]];
  });
  return Object.fromEntries(entries);
}

/** Undefined for an address outside the site. It stays percent-encoded. */
export function pathUnder(siteUrl: string, url: string): string | undefined {
  if (url === siteUrl) return '/';
  return url.startsWith(`${siteUrl}/`) ? url.slice(siteUrl.length) : undefined;
}

/** An address in these is read by people, and is no link. */
const PLAIN_TEXT = new Set(['title', 'description', 'rights', 'changeNote', 'workflow_history']);
const PLAIN_IN_BLOCKS = new Set(['text', 'plaintext', 'title', 'description', 'filename', 'download']);

function isSummary(value: unknown): value is JsonObject {
  return isObject(value) && typeof value['@id'] === 'string' && typeof value['@type'] === 'string';
}

function tokenOf(value: unknown): unknown {
  return isObject(value) && 'token' in value && 'title' in value ? value.token : value;
}

function withPaths(value: unknown, siteUrl: string): unknown {
  if (typeof value === 'string') return pathUnder(siteUrl, value) ?? value.replaceAll(`="${siteUrl}/`, '="/');
  if (Array.isArray(value)) return value.map((part) => withPaths(part, siteUrl));
  if (!isObject(value)) return value;
  return mapValues(value, (part, name) =>
    typeof part === 'string' && PLAIN_IN_BLOCKS.has(name) ? part : withPaths(part, siteUrl),
  );
}

function mapValues(record: JsonObject, change: (value: unknown, name: string) => unknown): JsonObject {
  return Object.fromEntries(Object.entries(record).map(([name, value]) => [name, change(value, name)]));
}
