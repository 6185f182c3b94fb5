import { dirname } from 'node:path/posix';
import { PleachError } from '../kernel/errors.ts';
import { decodePath, parentPath, pathFrom, ROOT_PATH, segmentsOf } from '../kernel/paths.ts';
import { LANGUAGE_ROOT } from '../multilingual/languages.ts';
import { ROOT_TYPE } from '../schema/content-type.ts';
import type { ExportDirectory } from './export-directory.ts';
import { DEFAULT_LANGUAGE, ItemData, MAIN_LANGUAGE, Metadata } from './export-shapes.ts';
import { inOrder } from './in-order.ts';
import type { ImportReport } from './report.ts';
import { TypeUse } from './type-use.ts';

export interface ListedItem {
  readonly file: string;
  readonly path: string;
  readonly uid: string;
  readonly type: string;
  /** The name of its folder in the export, under which the metadata may know it instead of its UID. */
  readonly key: string;
}

/** A first pass over an export, which keeps a few names for each item and none of its values. */
export interface Survey {
  readonly metadata: Metadata;
  /** Parents first. */
  readonly items: readonly ListedItem[];
  readonly byPath: ReadonlyMap<string, ListedItem>;
  /** Side files name an item by its UID, or by its folder in the export. */
  readonly byKey: ReadonlyMap<string, ListedItem>;
  readonly types: ReadonlyMap<string, TypeUse>;
  readonly languageRoots: readonly { readonly path: string; readonly isDefault: boolean }[];
  /** The id that the site had in Plone. */
  readonly siteName: string | undefined;
}

export async function surveyExport(directory: ExportDirectory, report: ImportReport): Promise<Survey> {
  const metadata =
    (await directory.json('content/__metadata__.json', Metadata)) ?? Metadata.parse({ _data_files_: [] });
  const byPath = new Map<string, ListedItem>();
  const byKey = new Map<string, ListedItem>();
  const types = new Map<string, TypeUse>();
  const languageRoots: Survey['languageRoots'][number][] = [];
  let siteName: string | undefined;

  const read = (listed: string): Promise<ItemData> => readItemData(directory, `content/${listed}`);
  for (const [listed, reading] of inOrder(metadata._data_files_, read)) {
    const file = `content/${listed}`;
    await report.orSkip(file, async () => {
      const data = await reading;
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
        type: data['@type'],
        key: dirname(listed),
      };
      refuseTwin(`the path ${item.path}`, byPath.get(item.path));
      refuseTwin(`the UID ${item.uid}`, byKey.get(item.uid));

      byPath.set(item.path, item);
      byKey.set(item.uid, item);
      if (isRoot) siteName = segments.at(-1);
      if (data['@type'] === LANGUAGE_ROOT && segments.length === 1)
        languageRoots.push({
          path: item.path,
          isDefault: data[MAIN_LANGUAGE] ?? data.language === DEFAULT_LANGUAGE,
        });
      const use = types.get(item.type) ?? new TypeUse();
      types.set(item.type, use);
      use.noteItem(data);
    });
  }

  const items = [...byPath.values()].sort((a, b) => (a.path < b.path ? -1 : Number(a.path > b.path)));
  for (const item of items) {
    if (!byKey.has(item.key)) byKey.set(item.key, item);
    const parent = item.path === ROOT_PATH ? undefined : byPath.get(parentPath(item.path));
    if (parent) types.get(parent.type)?.noteChild();
  }
  return { metadata, items, byPath, byKey, types, languageRoots, siteName };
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
