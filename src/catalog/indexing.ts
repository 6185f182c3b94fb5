import { isObject, own, toList } from '../kernel/json.ts';
import type { Registry } from '../kernel/registry.ts';
import { foldText } from '../kernel/text.ts';
import { parseInstant } from '../kernel/time.ts';
import { blocksText } from '../schema/blocks.ts';
import type { Field, Fields } from '../schema/field.ts';
import { htmlToText } from '../schema/html.ts';
import type { Site } from '../site/site.ts';
import type { IndexedText } from '../store/text-query.ts';
import type { IndexEntry } from '../store/write-items.ts';
import { type Indexable, type IndexDefinition, indexPoint, type MetadataDefinition } from './definitions.ts';
import { languageOfText } from './languages.ts';
import { indexedWords } from './words/variants.ts';

/** PostgreSQL can't index much longer text. */
const LONGEST_ENTRY = 500;
const SORTED_TITLE_LENGTH = 100;

export function sourceValue(definition: MetadataDefinition, item: Indexable): unknown {
  return definition.value ? definition.value(item) : own(item.values, definition.field ?? definition.name);
}

export function indexEntries(registry: Registry, item: Indexable): IndexEntry[] {
  return registry.all(indexPoint).flatMap((index) => {
    if (index.kind === 'text' || index.kind === 'dateRange') return [];
    const values = toList(sourceValue(index, item)).map((value) => entryValue(index.kind, value));
    return [...new Set(values)].flatMap((value) =>
      value === undefined ? [] : [{ name: index.name, value }],
    );
  });
}

/** `files` has the text of the item's files. */
export async function indexedText(
  site: Site,
  fields: Fields,
  item: Indexable,
  files: readonly string[],
): Promise<IndexedText> {
  const language = languageOfText(site, item.values);
  const textOf = (name: string): string => plainText(own(fields, name), own(item.values, name));
  const searchable = Object.keys(fields).filter(
    (name) => fields[name]?.searchable && name !== 'title' && name !== 'description',
  );
  const named: [string, string[]][] = [];
  for (const index of site.registry.all(indexPoint)) {
    if (index.kind !== 'text') continue;
    const text = index.value ? plainText(undefined, index.value(item)) : textOf(index.field ?? index.name);
    named.push([index.name, await indexedWords(text, language)]);
  }

  return {
    title: await indexedWords(textOf('title'), language),
    description: await indexedWords(textOf('description'), language),
    body: await indexedWords([...searchable.map(textOf), ...files].join('\n'), language),
    named: Object.fromEntries(named),
  };
}

/** Sorts without regard to case and accents, and "Part 2" before "Part 10". */
export function sortableTitle(title: string): string {
  const padded = foldText(title.trim()).replace(/\d+/g, (digits) => digits.padStart(6, '0'));
  return [...padded.slice(0, SORTED_TITLE_LENGTH * 2)].slice(0, SORTED_TITLE_LENGTH).join('');
}

/** A value's instant, whether it is stored text or was computed. */
export function instantOf(value: unknown): number | undefined {
  if (value instanceof Date) return value.getTime();
  if (typeof value === 'string') return parseInstant(value, 'UTC');
  return typeof value === 'number' ? value : undefined;
}

function entryValue(kind: IndexDefinition['kind'], value: unknown): string | number | undefined {
  if (value === null || value === '' || (typeof value === 'object' && kind !== 'date')) return undefined;
  if (kind === 'field' || kind === 'keyword') return String(value).slice(0, LONGEST_ENTRY);
  const number = kind === 'date' ? instantOf(value) : Number(value);
  return Number.isFinite(number) ? number : undefined;
}

function plainText(field: Field | undefined, value: unknown): string {
  if (field?.holds === 'blocks') return blocksText(value);
  if (Array.isArray(value)) return value.map((member) => plainText(field?.valueType, member)).join('\n');
  if (!isObject(value)) return typeof value === 'string' || typeof value === 'number' ? String(value) : '';
  if (field?.kind === 'RichText') {
    return value.contentType === 'text/html' ? htmlToText(String(value.data)) : String(value.data);
  }
  if (field?.kind === 'File' || field?.kind === 'Image') return String(value.filename);
  return Object.entries(value)
    .map(([name, part]) => plainText(own(field?.fields, name) ?? field?.valueType, part))
    .join('\n');
}
