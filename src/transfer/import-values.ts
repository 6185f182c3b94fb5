import { fieldEnvironment } from '../content/field-environment.ts';
import { mapLinks } from '../content/links.ts';
import { isObject, own, toList } from '../kernel/json.ts';
import { parseInstant } from '../kernel/time.ts';
import { storeFile, storeImage } from '../media/store-file.ts';
import { cleanBlocks } from '../schema/blocks.ts';
import type { FieldEnvironment } from '../schema/convert.ts';
import { Fault, quote } from '../schema/fault.ts';
import { type Fields, isRelationKind } from '../schema/field.ts';
import type { FileValue } from '../schema/file-value.ts';
import { parseValues } from '../schema/parse-values.ts';
import type { Scope } from '../site/scope.ts';
import { defaultLanguage, readSetting, timeZone } from '../site/settings.ts';
import type { Item, Values } from '../store/item.ts';
import type { ExportDirectory } from './export-directory.ts';
import { BlobReference, DEFAULT_LANGUAGE, NOT_FIELDS } from './export-shapes.ts';
import type { ImportedLink } from './old-addresses.ts';
import type { Survey } from './survey.ts';
import { isFilled, isWorthKeeping } from './type-use.ts';

export interface ValueSource {
  readonly scope: Scope;
  readonly root: Item;
  readonly directory: ExportDirectory;
  readonly survey: Survey;
  importLink(url: string): ImportedLink;
}

export interface ImportedValues {
  readonly values: Values;
  /** What fits no field, as the export had it, with its files stored. */
  readonly unplaced: Values;
  /** The filled values among those for which there is no field at all. */
  readonly strangers: readonly string[];
  readonly warnings: readonly string[];
}

/** Exported values in their stored form. One that breaks a constraint is kept as it is, with a warning. */
export async function importValues(
  source: ValueSource,
  fields: Fields,
  data: Values,
): Promise<ImportedValues> {
  const input = { ...data };
  if (input.language === DEFAULT_LANGUAGE) input.language = readSetting(source.scope.site, defaultLanguage);
  for (const [name, value] of Object.entries(input)) {
    if (own(fields, name)?.kind === 'RelationChoice') input[name] = toList(value)[0] ?? null;
  }

  const broken = new Set<string>();
  const { changes, problems } = await parseValues(fields, input, importEnvironment(source, broken));
  const warnings = problems.map(({ field, message }) => `${field}: ${message}`);
  if (broken.size > 0) warnings.push(`It links to what is not in the export: ${[...broken].join(', ')}`);

  const unplaced: [string, unknown][] = [];
  for (const [name, value] of Object.entries(input)) {
    if (!Object.hasOwn(changes, name) && isWorthKeeping(value))
      unplaced.push([name, await withStoredFiles(source, value)]);
  }
  const strangers = unplaced.flatMap(([name, value]) => (isFilled(value) && !own(fields, name) ? name : []));
  return { values: changes, unplaced: Object.fromEntries(unplaced), strangers, warnings };
}

/** The keys of an item, or of one of its versions, that hold its own values. */
export function fieldValuesIn(data: Values): Values {
  return Object.fromEntries(Object.entries(data).filter(([name]) => !NOT_FIELDS.has(name)));
}

export function instantIn({ site }: Scope, text: unknown): number | undefined {
  return typeof text === 'string' ? parseInstant(text, readSetting(site, timeZone)) : undefined;
}

/** Stores the files at any depth of a value. The description of one that the export lacks stays as it is. */
async function withStoredFiles(source: ValueSource, value: unknown): Promise<unknown> {
  if (Array.isArray(value)) return Promise.all(value.map((member) => withStoredFiles(source, member)));
  if (!isObject(value)) return value;
  if (typeof value.blob_path === 'string') {
    return storeBlob(source, value, 'width' in value ? 'Image' : 'File').catch((error: unknown) => {
      if (error instanceof Fault) return value;
      throw error;
    });
  }
  const parts: [string, unknown][] = [];
  for (const [key, part] of Object.entries(value)) parts.push([key, await withStoredFiles(source, part)]);
  return Object.fromEntries(parts);
}

/** Targets may not have been imported yet, so links are looked up in the survey and relations taken on trust. */
function importEnvironment(source: ValueSource, brokenLinks: Set<string>): FieldEnvironment {
  const importLink = (given: string): string => {
    const { url, isBroken } = source.importLink(given);
    if (isBroken) brokenLinks.add(url);
    return url;
  };
  return {
    ...fieldEnvironment(source.scope, source.root),
    async storeLinks(field, value) {
      const clean = field.holds === 'blocks' ? cleanBlocks(value) : value;
      return mapLinks(field, clean, importLink);
    },
    async convertReference({ kind }, input) {
      if (!isRelationKind(kind)) return storeBlob(source, input, kind);
      const uids = toList(input).map((target) => String(isObject(target) ? target.UID : target));
      return kind === 'RelationList' ? uids : uids[0];
    },
  };
}

async function storeBlob(
  { directory, scope }: ValueSource,
  input: unknown,
  kind: string,
): Promise<FileValue> {
  const { data: blob } = BlobReference.safeParse(input);
  if (!blob) throw new Fault('InvalidValue', { value: quote(input), expected: "a file with a 'blob_path'" });
  const source = await directory.read(`content/${blob.blob_path}`);
  if (!source)
    throw new Fault('InvalidValue', { value: quote(blob.blob_path), expected: 'a file in the export' });

  return (kind === 'Image' ? storeImage : storeFile)(scope.site.instance.blobs, {
    source,
    filename: blob.filename ?? undefined,
    contentType: blob['content-type'] ?? undefined,
  });
}
