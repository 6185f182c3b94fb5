import { dirname } from 'node:path/posix';
import { PleachError } from '../kernel/errors.ts';
import { decodePath, pathFrom, ROOT_PATH, segmentsOf } from '../kernel/paths.ts';
import { LANGUAGE_ROOT } from '../multilingual/languages.ts';
import { isEmpty } from '../schema/constraints.ts';
import { ROOT_TYPE } from '../schema/content-type.ts';
import type { ExportDirectory } from './export-directory.ts';
import { DEFAULT_LANGUAGE, ItemData, Metadata, NOT_FIELDS } from './export-shapes.ts';
import type { ImportReport } from './report.ts';

export interface ListedItem {
  readonly file: string;
  readonly path: string;
  readonly uid: string;
  /** The name of its folder in the export, under which the metadata may know it instead of its UID. */
  readonly key: string;
}

/** What the items of one type have in the export. */
export interface TypeUse {
  readonly filledFields: Set<string>;
  readonly workflows: Set<string>;
}

/** A first pass over an export, which keeps a few names for each item and none of its values. */
export interface Survey {
  readonly metadata: Metadata;
  /** Parents first. */
  readonly items: readonly ListedItem[];
  readonly uidsByPath: ReadonlyMap<string, string>;
  readonly types: ReadonlyMap<string, TypeUse>;
  readonly languageRoots: readonly { readonly path: string; readonly isDefault: boolean }[];
  /** The id that the site had in Plone. */
  readonly siteName: string | undefined;
}

export async function surveyExport(directory: ExportDirectory, report: ImportReport): Promise<Survey> {
  const metadata =
    (await directory.json('content/__metadata__.json', Metadata)) ?? Metadata.parse({ _data_files_: [] });
  const byPath = new Map<string, ListedItem>();
  const byUid = new Map<string, ListedItem>();
  const types = new Map<string, TypeUse>();
  const languageRoots: Survey['languageRoots'][number][] = [];
  let siteName: string | undefined;

  for (const listed of metadata._data_files_) {
    const file = `content/${listed}`;
    try {
      const data = await readItemData(directory, file);
      const isRoot = data['@type'] === ROOT_TYPE;
      const segments = segmentsOf(decodePath(data['@id']) ?? data['@id']);
      if (!isRoot && segments.length === 0) {
        throw new PleachError(
          'BadRequest',
          `Its '@id' names the site root, but its type is not '${ROOT_TYPE}'.`,
        );
      }
      const item = {
        file,
        path: isRoot ? ROOT_PATH : pathFrom(segments),
        uid: data.UID,
        key: dirname(listed),
      };
      refuseTwin(`the path ${item.path}`, byPath.get(item.path));
      refuseTwin(`the UID ${item.uid}`, byUid.get(item.uid));

      byPath.set(item.path, item);
      byUid.set(item.uid, item);
      if (isRoot) siteName = segments.at(-1);
      if (data['@type'] === LANGUAGE_ROOT && segments.length === 1)
        languageRoots.push({ path: item.path, isDefault: data.language === DEFAULT_LANGUAGE });
      noteUse(types, data);
    } catch (error) {
      if (!(error instanceof PleachError)) throw error;
      report.skip(file, error.message);
    }
  }

  const items = [...byPath.values()].sort((a, b) => (a.path < b.path ? -1 : Number(a.path > b.path)));
  return {
    metadata,
    items,
    types,
    languageRoots,
    siteName,
    uidsByPath: new Map(items.map(({ path, uid }) => [path, uid])),
  };
}

export async function readItemData(directory: ExportDirectory, file: string): Promise<ItemData> {
  const data = await directory.json(file, ItemData);
  if (!data) throw new PleachError('BadRequest', 'The index lists this file, but it is not in the export.');
  return data;
}

/** Volto's pages are made of blocks, and Classic UI's of rich text. */
export function fittingProfile({ types }: Survey): 'volto' | 'classic' {
  const uses = [...types.values()];
  const has = (name: string): boolean => uses.some((use) => use.filledFields.has(name));
  return has('text') && !has('blocks') ? 'classic' : 'volto';
}

/** The second would overwrite the first. */
function refuseTwin(what: string, earlier: ListedItem | undefined): void {
  if (earlier)
    throw new PleachError('BadRequest', `${earlier.file} has ${what} too, and was imported instead.`);
}

function noteUse(types: Map<string, TypeUse>, data: ItemData): void {
  const use = types.get(data['@type']) ?? { filledFields: new Set(), workflows: new Set() };
  types.set(data['@type'], use);
  for (const [name, value] of Object.entries(data)) {
    if (!NOT_FIELDS.has(name) && isFilled(value)) use.filledFields.add(name);
  }

  const ending = Object.entries(data.workflow_history ?? {})
    .map(([id, steps]) => ({ id, last: steps.at(-1) }))
    .filter(({ last }) => last?.review_state === data.review_state)
    .sort((a, b) => String(a.last?.time).localeCompare(String(b.last?.time)));
  const latest = ending.at(-1);
  if (latest) use.workflows.add(latest.id);
}

export function isFilled(value: unknown): boolean {
  if (isEmpty(value) || value === false) return false;
  return typeof value !== 'object' || Object.values(value as object).some((part) => !isEmpty(part));
}
