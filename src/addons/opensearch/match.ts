import type { Site, SoughtText } from '../../index.ts';
import { messageOf, ServerError } from './client.ts';
import { readConfig } from './config.ts';
import { dig, type JsonObject, listAt } from './json.ts';
import { type Link, linkOf } from './link.ts';
import { queryFor } from './query.ts';
import { searchTimeout, servesSearch } from './settings.ts';
import { readState, type State } from './state.ts';

/** The servers' own limit on the hits of one search. */
const MOST_MATCHES = 10_000;
const USUAL_MATCHES = 1000;
const LONGEST_LAG_MS = 60_000;
const PAUSE_MS = 10_000;

/** By server and site, until when this process doesn't ask. Each process finds out for itself what it can reach. */
const pauses = new Map<string, number>();

/** Undefined leaves the search to the catalog. */
export async function match(text: SoughtText, site: Site): Promise<string[] | undefined> {
  const key = `${process.env.INDEX_SERVER} ${site.id}`;
  const pausedUntil = pauses.get(key);
  const pause = (): unknown => pauses.set(key, site.now().getTime() + PAUSE_MS);
  if (pausedUntil !== undefined && site.now().getTime() < pausedUntil) return undefined;
  // After a pause, one search tries the server while the others go on without it.
  if (pausedUntil !== undefined) pause();

  try {
    const config = readConfig();
    const link = config && (await linkOf(site, config, site.settings.get(searchTimeout)));
    const uids = link && isServing(link, await readState(site)) ? await search(link, text) : undefined;
    pauses.delete(key);
    return uids;
  } catch (error) {
    // One query that is too much for the server says nothing about the next.
    if (!(error instanceof ServerError && error.status === 400)) pause();
    site.log('warn', `The built-in search answers in place of the index. ${messageOf(error)}`);
    return undefined;
  }
}

export function isServing({ site, plan }: Link, { live, behindSince, fault }: State): boolean {
  const lags =
    behindSince !== undefined && (fault !== undefined || site.now().getTime() - behindSince > LONGEST_LAG_MS);
  return site.settings.get(servesSearch) && live?.signature === plan.signature && !lags;
}

/** Part of the matches would give wrong totals, so with too many there is no answer. */
async function search(link: Link, text: SoughtText): Promise<string[] | undefined> {
  // An item's old text comes with its old rights, so what a draft once said is not found once it is published.
  const keys = link.site.accessKeys();
  const query = {
    bool: { must: queryFor(text), filter: keys ? [{ terms: { 'pleach.viewers': keys } }] : [] },
  };

  const first = await hitsOf(link, query, USUAL_MATCHES);
  const needsMore = first.total > first.uids.length && first.total <= MOST_MATCHES;
  const { uids, total } = needsMore ? await hitsOf(link, query, MOST_MATCHES) : first;
  return uids.length === total ? uids : undefined;
}

async function hitsOf(
  { site, client, alias }: Link,
  query: JsonObject,
  size: number,
): Promise<{ uids: string[]; total: number }> {
  const options = 'allow_partial_search_results=false&filter_path=hits.total,hits.hits.fields';
  const reply = await client.send('POST', `/${alias}/_search?${options}`, {
    query,
    size,
    track_total_hits: MOST_MATCHES + 1,
    timeout: `${site.settings.get(searchTimeout)}ms`,
    // Doc values spare the server from opening each stored document.
    stored_fields: '_none_',
    docvalue_fields: ['pleach.uid'],
  });
  return {
    uids: listAt(reply, 'hits', 'hits').flatMap((hit) => listAt(hit, 'fields', 'pleach.uid').map(String)),
    total: Number(dig(reply, 'hits', 'total', 'value')),
  };
}
