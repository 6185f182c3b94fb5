import { join } from 'node:path';
import { z } from 'zod';
import { PleachError } from '../../../kernel/errors.ts';
import { isObject, type JsonObject, nestsDeeperThan } from '../../../kernel/json.ts';
import { LIMITS } from '../../../kernel/limits.ts';
import { ROOT_TYPE } from '../../../schema/content-type.ts';
import type { FileTree } from '../file-tree.ts';
import { pathUnder, type RelationRow, storedForm } from '../rest-values.ts';
import type { Staging } from '../source.ts';
import { ROOT_KEY, StagedExport } from '../staged-export.ts';
import { fileFinder } from './files.ts';
import { LongRuns } from './long-runs.ts';
import { modernized } from './old-items.ts';
import { readValues } from './read-items.ts';
import { sideFileKind, stageSideFiles } from './side-files.ts';
import { likelySiteUrl, statedSiteUrl } from './site-url.ts';

type Item = JsonObject & { '@id': string };

const Unexported = z.object({
  unexported_paths: z.array(z.object({ path: z.string().nullish(), message: z.string().nullish() })),
});
const byNumber = new Intl.Collator('en', { numeric: true }).compare;

/**
 * Turns a collective.exportimport export into a plone.exportimport directory, an item at a time. `names` are its JSON
 * files. Gives nothing if none of them has an item, or is a side file.
 */
export async function stageCollective(
  files: FileTree,
  names: readonly string[],
  staging: Staging,
): Promise<string | undefined> {
  const { workspace, notes } = staging;
  const sideFiles = sideFilesIn(names);
  const itemFiles = names.filter((name) => !sideFileKind(name)).sort(byNumber);
  const staged = new StagedExport(join(workspace, 'export'));
  const runs = new LongRuns(join(workspace, 'runs'));
  const findFiles = await fileFinder(files, runs, staging);
  const siteUrl = await findSiteUrl(files, itemFiles, workspace);

  const relations: RelationRow[] = [];
  const uidsById = new Map<unknown, string>();
  let rootUid: string | undefined;
  let count = 0;
  for await (const given of itemsIn(files, itemFiles, runs, staging)) {
    const isRoot = given['@type'] === ROOT_TYPE;
    const path = isRoot ? rootId(given) : pathUnder(siteUrl, given['@id']);
    if (path === undefined) {
      staging.lose(given['@id'], `It is not in the site ${siteUrl}, as the other items are.`);
      continue;
    }
    const uid = String(given.UID ?? (isRoot ? ROOT_KEY : ''));
    const key = String(++count);
    const warn = (message: string): void => notes.warn(isRoot ? '/' : path, message);
    const whole = await runs.restore(await staged.withFiles(key, given, findFiles(siteUrl, warn)));
    const item = storedForm(modernized(whole, warn), siteUrl || undefined, (field, targets) => {
      for (const target of targets)
        relations.push({
          from_uuid: uid,
          from_attribute: field,
          to_uuid: String(target.UID ?? target['@id']),
        });
    });
    await staged.writeItem(key, { ...item, '@id': path, UID: uid });
    staged.list(key);
    uidsById.set(given['@id'], uid);
    if (isRoot) rootUid = uid;
    staging.progress(count);
  }
  if (count === 0 && sideFiles.size === 0) return undefined;

  const byUid = relations.map((row) => ({ ...row, to_uuid: uidsById.get(row.to_uuid) ?? row.to_uuid }));
  const { namesRoot } = await stageSideFiles({ files, names: sideFiles, staged }, rootUid ?? ROOT_KEY, byUid);
  if (namesRoot && rootUid === undefined) await addRoot(staged, siteUrl, staging);
  if (count > 0 && !sideFiles.has('localroles'))
    notes.warn('export_localroles.json', 'The export lacks this file, so no item has an owner or is shared.');
  const comments = sideFiles.get('discussion');
  if (comments)
    notes.warn(
      comments,
      "It doesn't say which comments awaited approval. Check those that are now published.",
    );
  await staged.finish();
  return staged.directory;
}

function sideFilesIn(names: readonly string[]): Map<string, string> {
  const byKind = new Map<string, string>();
  for (const name of names) {
    const kind = sideFileKind(name);
    if (kind === undefined) continue;
    const twin = byKind.get(kind);
    if (twin) throw new PleachError('BadRequest', `The export has both ${twin} and ${name}. Remove one.`);
    byKind.set(kind, name);
  }
  return byKind;
}

/** A whole export starts at the root, so this seldom reads more than one item. */
async function findSiteUrl(files: FileTree, names: readonly string[], workspace: string): Promise<string> {
  const quiet = { lose: (): void => {}, notes: { warn: (): void => {}, skip: (): void => {} } };
  let likely: string | undefined;
  for await (const item of itemsIn(files, names, new LongRuns(join(workspace, 'first-look')), quiet)) {
    const stated = statedSiteUrl(item);
    if (stated !== undefined) return pathUnder(stated, item['@id']) === undefined ? '' : stated;
    likely ??= likelySiteUrl(item['@id']);
  }
  return likely ?? '';
}

/** A broken file of one item loses that item. A broken array stops the import, since any number may be missing. */
async function* itemsIn(
  files: FileTree,
  names: readonly string[],
  runs: LongRuns,
  { lose, notes }: Pick<Staging, 'lose' | 'notes'>,
): AsyncIterable<Item> {
  for (const name of names) {
    const bytes = await files.read(name);
    if (!bytes) continue;
    let strangers = 0;
    try {
      for await (const value of readValues(bytes, name, runs)) {
        if (nestsDeeperThan(value, LIMITS.jsonNesting)) {
          lose(name, `An item is nested more than ${LIMITS.jsonNesting} levels deep.`);
        } else if (isItem(value)) yield value;
        else {
          const { data } = Unexported.safeParse(value);
          if (!data) strangers += 1;
          for (const { path, message } of data?.unexported_paths ?? [])
            lose(path ?? name, `Plone could not export it: ${message}`);
        }
      }
    } catch (error) {
      if (!(error instanceof PleachError && /(^|\/)\d+\.json$/i.test(name))) throw error;
      lose(name, error.message);
    }
    if (strangers > 0) notes.skip(name, `Values without an '@id' and a '@type' are no items: ${strangers}.`);
  }
}

function isItem(value: unknown): value is Item {
  return isObject(value) && typeof value['@id'] === 'string' && typeof value['@type'] === 'string';
}

function rootId({ id }: JsonObject): string {
  return `/${typeof id === 'string' && id ? id : 'Plone'}`;
}

/** The importer gives sharing, a default page and portlets only to items that the export has. */
async function addRoot(staged: StagedExport, siteUrl: string, { notes }: Staging): Promise<void> {
  const id = /^https?:\/\/.+\/([^/]+)$/.exec(siteUrl)?.[1] ?? 'Plone';
  await staged.writeItem(ROOT_KEY, { '@id': rootId({ id }), '@type': ROOT_TYPE, UID: ROOT_KEY, title: id });
  staged.list(ROOT_KEY);
  notes.warn(
    '/',
    `The export has settings for the site root, but not its text. It is now empty, with the title '${id}'.`,
  );
}
