import { z } from 'zod';
import { readJson } from '../../export-directory.ts';
import type { FileTree } from '../file-tree.ts';
import type { RelationRow } from '../rest-values.ts';
import { ROOT_KEY, type StagedExport } from '../staged-export.ts';

/** A browser numbers a second download, as in `export_members (1).json`. */
const SIDE_FILE =
  /(?:^|\/)(?:export_)?(members|localroles|defaultpages|ordering|redirects|relations|translations|discussion|portlets)(?: ?\(\d+\))?\.json$/i;
const ROOT_NAMES = ['<Portal>', ROOT_KEY];
/** Derived from the text and from the translations again. */
const DERIVED_RELATIONS = ['isReferencing', 'translationOf'];

const uuid = z.string();
const LocalRoles = z.array(
  z.object({ uuid, localroles: z.unknown().optional(), block: z.unknown().optional() }),
);
const Keyed = z.array(z.looseObject({ uuid }));
const Relations = z.array(z.object({ from_uuid: uuid, to_uuid: uuid, relationship: z.string() }));
const Translations = z.array(z.record(z.string(), uuid));

export function sideFileKind(name: string): string | undefined {
  return SIDE_FILE.exec(name)?.[1]?.toLowerCase();
}

/**
 * Writes the side files, given by kind, in plone.exportimport's form. `relations` are those found in the items
 * themselves. Tells whether any of it is about the site root.
 */
export async function stageSideFiles(
  { files, names, staged }: { files: FileTree; names: ReadonlyMap<string, string>; staged: StagedExport },
  rootUid: string,
  relations: readonly RelationRow[],
): Promise<{ namesRoot: boolean }> {
  let namesRoot = false;
  const read = async <T>(kind: string, shape: z.ZodType<T>): Promise<T | undefined> => {
    const name = names.get(kind);
    return name === undefined ? undefined : readJson(files, name, shape);
  };
  const rows = async <T>(kind: string, shape: z.ZodType<T[]>): Promise<T[]> =>
    (await read(kind, shape)) ?? [];
  const uidOf = (given: string): string => {
    if (!ROOT_NAMES.includes(given)) return given;
    namesRoot = true;
    return rootUid;
  };
  const { facts } = staged;

  for (const { uuid, localroles, block } of await rows('localroles', LocalRoles))
    facts.local_roles[uidOf(uuid)] = { local_roles: localroles, block };
  for (const { uuid, ...page } of await rows('defaultpages', Keyed)) facts.default_page[uidOf(uuid)] = page;
  for (const { uuid, order } of await rows('ordering', Keyed)) facts.ordering[uuid] = order;

  await staged.writeJson('principals.json', (await read('members', z.looseObject({}))) ?? {});
  await staged.writeJson('redirects.json', (await read('redirects', z.record(z.string(), z.string()))) ?? {});
  await staged.writeJson('relations.json', allRelations(relations, await rows('relations', Relations)));
  await staged.writeJson(
    'translations.json',
    (await rows('translations', Translations)).flatMap(translationGroup),
  );
  await staged.writeJson(
    'discussions.json',
    Object.fromEntries((await rows('discussion', Keyed)).map((row) => [uidOf(row.uuid), row.conversation])),
  );
  await staged.writeJson(
    'portlets.json',
    (await rows('portlets', Keyed)).map(({ uuid, ...row }) => ({ ...row, UID: uidOf(uuid) })),
  );
  return { namesRoot };
}

/** Those in the items come first, since they have their order. */
function allRelations(inItems: readonly RelationRow[], listed: z.infer<typeof Relations>): RelationRow[] {
  const others = listed
    .filter(({ relationship }) => !DERIVED_RELATIONS.includes(relationship))
    .map(({ from_uuid, to_uuid, relationship }) => ({
      from_uuid,
      to_uuid,
      from_attribute: relationship === 'relatesTo' ? 'relatedItems' : relationship,
    }));
  const keyOf = (row: RelationRow): string => [row.from_uuid, row.from_attribute, row.to_uuid].join('\n');
  return [...new Map([...inItems, ...others].map((row) => [keyOf(row), row])).values()];
}

function translationGroup(byLanguage: Record<string, string>): unknown[] {
  const [first, ...others] = Object.entries(byLanguage);
  return first && others.length > 0
    ? [{ canonical: first[1], translations: Object.fromEntries(others) }]
    : [];
}
