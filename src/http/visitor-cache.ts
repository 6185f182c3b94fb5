import { type CacheOptions, type CacheRule, type CacheRuleName, ruleNamed } from '../caching/options.ts';
import { TAG_HEADER, tagHeader } from '../caching/purge.ts';
import { TaggedCache } from '../caching/tagged-cache.ts';
import { ANONYMOUS } from '../site/actor.ts';
import { presentLull } from '../site/clock.ts';
import { requestScope, type Scope } from '../site/scope.ts';
import type { Site } from '../site/site.ts';
import { CONTENT_TAG, Footprint, SITE_TAG, watchReads } from '../store/footprint.ts';
import { readSite } from '../store/sites.ts';
import { isPersonal } from './cookies.ts';
import { wishedLanguage } from './language.ts';
import type { Place } from './place.ts';
import { Reply, withHeaders } from './reply.ts';
import type { Incoming } from './request.ts';

const DEFAULT_MEGABYTES = 64;
/** Proxies refuse headers past 8 KB. */
const MOST_TAGS = 100;
/** Of an entry in memory, beside its body. */
const OVERHEAD_BYTES = 2000;
const ASK_EACH_TIME = 'public, no-cache';
/** The forwarding headers choose the site and its URLs, and a proxy may pass them on from any visitor. */
const FILES_VARY = 'Accept, X-Forwarded-Host, X-Forwarded-Proto';
const OTHERS_VARY = `${FILES_VARY}, Accept-Language, Authorization, Cookie`;
const ITEM_TAG = /^(?:[0-9a-f]{32}|children-\d+)$/;

/** A read by someone who is nobody in particular, whose reply all others may have too. */
export function isVisit({ method, headers }: Incoming): boolean {
  return method === 'GET' && !isPersonal(headers);
}

/** Keeps visitors' replies in memory, and tells proxies and browsers how to keep them. */
export class VisitorCache {
  readonly #options: CacheOptions;
  readonly #memory: TaggedCache<{ reply: Reply; rule: Required<CacheRule> }> | undefined;

  constructor(options: CacheOptions = {}) {
    const { megabytes = DEFAULT_MEGABYTES } = options;
    this.#options = options;
    this.#memory = megabytes > 0 ? new TaggedCache(megabytes * 1024 * 1024) : undefined;
  }

  async answer(
    site: Site,
    incoming: Incoming,
    place: Place,
    render: (scope: Scope) => Promise<Reply>,
  ): Promise<Reply> {
    const key = this.#memory ? keyOf(site, incoming) : '';
    const known = this.#memory && (await this.#memory.get(site, key));
    if (known) {
      const { reply, rule } = known.value;
      return known.until === Infinity
        ? reply
        : withHeaders(reply, { 'cache-control': lifetime(site, rule, known.until) });
    }

    const [footprint, began] = [new Footprint(), site.instance.now()];
    const scope = requestScope(site, ANONYMOUS, place.address);
    const reply = await render({ ...scope, db: watchReads(scope.db, footprint) });
    if (!isShareable(reply)) return reply;
    if (footprint.followsDates) {
      const { from, until } = await presentLull(scope);
      // A date may have passed while the reply was being made.
      footprint.endBy(from > began ? 0 : until);
    }
    return footprint.until > site.instance.now() ? this.#share(site, key, reply, footprint) : reply;
  }

  async #share(site: Site, key: string, own: Reply, footprint: Footprint): Promise<Reply> {
    const [kind, tags, { until }] = [kindOf(own), tagsOf(footprint), footprint];
    if (tags.length > MOST_TAGS + 1) return own;
    const rule = ruleNamed(this.#options, kind);
    const ownLifetime = own.headers['cache-control'];
    const reply = withHeaders(own, {
      [TAG_HEADER]: tagHeader(site, tags),
      'cache-control': ownLifetime?.includes('immutable') ? ownLifetime : lifetime(site, rule, until),
      vary: varyFor(own, kind),
    });
    // The purge for a write that overtook this reply may have reached the proxy already.
    if (rule.proxySeconds > 0 && (await hasChanged(site)))
      return withHeaders(reply, { 'cache-control': ASK_EACH_TIME });
    if (!this.#memory || kind === 'file' || !(reply.body instanceof Uint8Array)) return reply;

    // A small buffer is a slice of a pool, which it would keep alive.
    const body = new Uint8Array(reply.body);
    const hit = new Reply(Buffer.from(body.buffer), { headers: { ...reply.headers, 'x-cache': 'hit' } });
    this.#memory.set(site, key, {
      value: { reply: hit, rule },
      tags,
      until,
      bytes: body.length + OVERHEAD_BYTES,
    });
    return withHeaders(reply, { 'x-cache': 'miss' });
  }
}

/** The `Cache-Control` of a rule, cut short where the reply ends sooner. */
function lifetime(site: Site, rule: Required<CacheRule>, until: number): string {
  const left = Math.floor((until - site.instance.now()) / 1000);
  const [browser, proxy] = [Math.min(rule.browserSeconds, left), Math.min(rule.proxySeconds, left)];
  return browser + proxy > 0 ? `public, max-age=${browser}, s-maxage=${proxy}` : ASK_EACH_TIME;
}

async function hasChanged({ instance, name, changes }: Site): Promise<boolean> {
  return (await readSite(instance.database.reader, name))?.changes !== changes;
}

/** All of the request that a visitor's reply can depend on. */
function keyOf(site: Site, { origin, target, viaTrustedProxy, headers }: Incoming): string {
  const asked = `${site.id} ${viaTrustedProxy} ${origin} ${target}`;
  return `${asked}\n${headers.accept}\n${headers.origin}\n${wishedLanguage(site, headers)}`;
}

function isShareable({ status, headers }: Reply): boolean {
  const own = headers['cache-control'];
  if ('set-cookie' in headers) return false;
  // The headers of a file's 206 or 304 replace those that a browser has kept with it.
  return own === undefined ? status === 200 : own.includes('public') && [200, 206, 304].includes(status);
}

function kindOf({ headers }: Reply): CacheRuleName {
  // Only downloads, scales and bundles declare themselves public.
  if ('cache-control' in headers) return 'file';
  const type = headers['content-type'];
  return type?.includes('text/html') ? 'page' : type?.includes('json') ? 'api' : 'feed';
}

function varyFor({ headers }: Reply, kind: CacheRuleName): string {
  const always = kind === 'file' ? FILES_VARY : OTHERS_VARY;
  return headers.vary?.includes('Origin') ? `${always}, Origin` : always;
}

function tagsOf({ tags }: Footprint): string[] {
  if (tags.size <= MOST_TAGS) return [SITE_TAG, ...tags];
  // Every change of an item invalidates `content`.
  return [SITE_TAG, ...new Set([CONTENT_TAG, ...[...tags].filter((tag) => !ITEM_TAG.test(tag))])];
}
