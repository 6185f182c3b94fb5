import { z } from 'zod';
import type { JsonObject } from '../../../kernel/json.ts';
import { pathUnder, type RelationRow } from '../rest-values.ts';
import type { Staging } from '../source.ts';
import { type PloneClient, unlessRefused } from './client.ts';
import type { LiveSite } from './connect.ts';
import { pagesOf } from './listing.ts';

const Alias = z.object({ path: z.string(), 'redirect-to': z.string() });
const Comment = z.looseObject({ comment_id: z.string() });
const End = z.object({ UID: z.string() }).nullish();
const Stats = z.object({ stats: z.record(z.string(), z.unknown()) });
const Relations = z.object({
  relations: z.record(z.string(), z.object({ items: z.array(z.object({ source: End, target: End })) })),
});
const Translations = z.object({ items: z.array(z.object({ '@id': z.string(), language: z.string() })) });
/** Derived from the text again, or about working copies, which arrive as items of their own. */
const NOT_FIELDS = ['isReferencing', 'iterate-working-copy'];

/** With the site's id in front, as redirects.json has them. */
export async function fetchRedirects(
  client: PloneClient,
  siteId: string,
  { notes }: Staging,
): Promise<JsonObject> {
  const pairs: [string, string][] = [];
  try {
    for await (const alias of pagesOf(client, '/@aliases', Alias))
      pairs.push([`/${siteId}${alias.path}`, `/${siteId}${alias['redirect-to']}`]);
  } catch (error) {
    unlessRefused(error);
    notes.skip('redirects', "This site's API doesn't give them.");
  }
  return Object.fromEntries(pairs);
}

/** Those that no field has shown, and whose names are therefore not among `known`. */
export async function fetchOtherRelations(
  client: PloneClient,
  known: ReadonlySet<string>,
): Promise<RelationRow[]> {
  const { stats = {} } = (await client.json('/@relations', Stats).catch(unlessRefused)) ?? {};
  const rows: RelationRow[] = [];
  for (const name of Object.keys(stats).filter((each) => !known.has(each) && !NOT_FIELDS.includes(each))) {
    const { relations } = await client.json(`/@relations?relation=${encodeURIComponent(name)}`, Relations);
    for (const { source, target } of relations[name]?.items ?? []) {
      if (source && target) rows.push({ from_uuid: source.UID, from_attribute: name, to_uuid: target.UID });
    }
  }
  return rows;
}

/** The paths of an item's translations, by language. */
export async function fetchTranslations(
  { client, publicUrl }: LiveSite,
  path: string,
): Promise<[string, string][]> {
  const { items = [] } =
    (await client.json(`${path}/@translations`, Translations).catch(unlessRefused)) ?? {};
  return items.map((item) => [item.language, pathUnder(publicUrl, item['@id']) ?? '']);
}

/** A Manager also gets the comments that await approval, and only the catalog tells which they are. */
export async function fetchComments(
  client: PloneClient,
  path: string,
  states: ReadonlyMap<string, string | undefined>,
): Promise<JsonObject[]> {
  const comments: JsonObject[] = [];
  for await (const comment of pagesOf(client, `${path}/@comments`, Comment)) {
    const state = states.has(comment.comment_id) ? states.get(comment.comment_id) : 'pending';
    comments.push({ ...comment, review_state: state });
  }
  return comments;
}
