import { z } from 'zod';
import type { JsonObject } from '../../../kernel/json.ts';
import { pathUnder, storedForm } from '../rest-values.ts';
import { type FetchFile, type StagedExport, VERSIONS } from '../staged-export.ts';
import { unlessRefused } from './client.ts';
import type { LiveSite } from './connect.ts';

const Item = z.looseObject({ '@type': z.string() });
const Workflow = z.object({ history: z.array(z.looseObject({})).default([]) });
const History = z.array(
  z.object({
    version: z.number().optional(),
    comments: z.string().nullish(),
    actor: z.object({ id: z.string().nullish() }).nullish(),
  }),
);

/** What is costly to fetch, and so is kept for a second run. */
export const Fetched = z.object({
  stamp: z.string(),
  item: z.looseObject({}),
  steps: z.array(z.looseObject({})),
  /** The targets' paths, by field. */
  relations: z.array(z.tuple([z.string(), z.array(z.string())])),
  warnings: z.array(z.string()),
});
export type Fetched = z.infer<typeof Fetched>;

/** An item with its files, workflow history and older versions. */
export async function fetchItem(
  { client, publicUrl }: LiveSite,
  staged: StagedExport,
  { path, key, stamp }: { path: string; key: string; stamp: string },
): Promise<Fetched> {
  const warnings: string[] = [];
  const relations: Fetched['relations'] = [];
  const current = await client.json(`${path}/?include_items=false&b_size=1`, Item);
  const { history } = current.review_state
    ? await client.json(`${path}/@workflow`, Workflow)
    : { history: [] };

  const entries = (await client.json(`${path}/@history`, History).catch(unlessRefused)) ?? [];
  const [latest, ...older] = entries
    .filter(({ version }) => version !== undefined)
    .sort((a, b) => Number(b.version) - Number(a.version));
  const versions: JsonObject = {};
  for (const entry of older) {
    const version = await client
      .json(`${path}/@history/${entry.version}?include_items=false`, Item)
      .catch(unlessRefused);
    if (version) versions[String(entry.version)] = { ...version, ...changeOf(entry) };
    else warnings.push(`Plone can't give its version ${entry.version}.`);
  }

  const fetchFile: FetchFile = async ({ download, filename }, save) => {
    if (typeof download !== 'string') return false;
    const from = pathUnder(publicUrl, download);
    const fault = from === undefined ? 'its address is outside the site.' : await client.download(from, save);
    if (fault === undefined) return true;
    warnings.push(`The file '${filename}' is missing: ${fault}`);
    return null;
  };
  const given =
    latest && older.length > 0 ? { ...current, ...changeOf(latest), [VERSIONS]: versions } : current;
  const item = storedForm(await staged.withFiles(key, given, fetchFile), publicUrl, (field, targets) => {
    relations.push([field, targets.flatMap((target) => pathUnder(publicUrl, String(target['@id'])) ?? [])]);
  });
  return { stamp, item, steps: history.map(({ title: _stateTitle, ...step }) => step), relations, warnings };
}

function changeOf({ comments, actor }: z.infer<typeof History>[number]): JsonObject {
  return { changeNote: comments ?? '', changeActor: actor?.id };
}
