import { createReadStream } from 'node:fs';
import { fieldEnvironment } from '../content/field-environment.ts';
import { mapLinks } from '../content/links.ts';
import { isObject, own, toList } from '../kernel/json.ts';
import { storeFile, storeImage } from '../media/store-file.ts';
import { cleanBlocks } from '../schema/blocks.ts';
import type { ContentType } from '../schema/content-type.ts';
import type { FieldEnvironment } from '../schema/convert.ts';
import { Fault, quote } from '../schema/fault.ts';
import { isRelationKind } from '../schema/field.ts';
import type { FileValue } from '../schema/file-value.ts';
import { parseValues } from '../schema/parse-values.ts';
import type { Scope } from '../site/scope.ts';
import { defaultLanguage, readSetting } from '../site/settings.ts';
import type { Item, Values } from '../store/item.ts';
import type { ExportDirectory } from './export-directory.ts';
import { BlobReference, DEFAULT_LANGUAGE, NOT_FIELDS } from './export-shapes.ts';
import type { ImportedLink } from './old-addresses.ts';
import { isFilled, type Survey } from './survey.ts';

export interface ValueSource {
  readonly scope: Scope;
  readonly root: Item;
  readonly directory: ExportDirectory;
  readonly survey: Survey;
  importLink(url: string): ImportedLink;
}

export interface ImportedValues {
  readonly values: Values;
  /** What fits no field of the type, as the export had it, with its files stored. */
  readonly unplaced: Values;
  readonly warnings: readonly string[];
}

/** An item's fields in their stored form. A value that breaks a constraint is kept as it is, with a warning. */
export async function importValues(
  source: ValueSource,
  type: ContentType,
  data: Values,
): Promise<ImportedValues> {
  const input = Object.fromEntries(Object.entries(data).filter(([name]) => !NOT_FIELDS.has(name)));
  if (input.language === DEFAULT_LANGUAGE) input.language = readSetting(source.scope.site, defaultLanguage);
  for (const [name, value] of Object.entries(input)) {
    if (own(type.fields, name)?.kind === 'RelationChoice') input[name] = toList(value)[0] ?? null;
  }

  const broken = new Set<string>();
  const { changes, problems } = await parseValues(type.fields, input, importEnvironment(source, broken));
  const warnings = problems.map(({ field, message }) => `${field}: ${message}`);
  if (broken.size > 0) warnings.push(`It links to what is not in the export: ${[...broken].join(', ')}`);

  const unplaced: [string, unknown][] = [];
  for (const [name, value] of Object.entries(input)) {
    if (Object.hasOwn(changes, name) || !isFilled(value)) continue;
    unplaced.push([name, await storeBlob(source, value, 'File').catch(() => value)]);
  }
  const strangers = unplaced.map(([name]) => name).filter((name) => !own(type.fields, name));
  if (strangers.length > 0 && type.isKnown) {
    warnings.push(
      `'${type.id}' has no field for these, which are kept out of sight: ${strangers.join(', ')}.`,
    );
  }
  return { values: changes, unplaced: Object.fromEntries(unplaced), warnings };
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
  const path = await directory.find(`content/${blob.blob_path}`);
  if (!path)
    throw new Fault('InvalidValue', { value: quote(blob.blob_path), expected: 'a file in the export' });

  return (kind === 'Image' ? storeImage : storeFile)(scope.site.instance.blobs, {
    source: createReadStream(path),
    filename: blob.filename ?? undefined,
    contentType: blob['content-type'] ?? undefined,
  });
}
