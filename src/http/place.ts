import { LRUCache } from 'lru-cache';
import { PleachError } from '../kernel/errors.ts';
import { own } from '../kernel/json.ts';
import { LIMITS } from '../kernel/limits.ts';
import { decodePath, encodePath, pathFrom, ROOT_PATH, segmentsOf } from '../kernel/paths.ts';
import type { Address } from '../site/address.ts';
import type { Incoming } from './request.ts';

/** Host names that show one site at their root, such as `{ 'www.example.org': 'Plone' }`. */
export type HostMap = Readonly<Record<string, string>>;

/** What a URL says, once virtual hosting and `++api++` have been taken out of it. */
export interface Place {
  /** Undefined for the root of the instance. */
  readonly siteName: string | undefined;
  readonly address: Address;
  /** Decoded, from the site root. */
  readonly segments: readonly string[];
  /** Whether the URL has `++api++`, and whether the client sees it there or a proxy put it in. */
  readonly api: 'none' | 'public' | 'proxy';
  readonly url: string;
  readonly queryString: string;
}

const API = '++api++';
const HOST = /^([\w.-]+|\[[0-9a-f:.]+\])(:\d{1,5})?$/i;
const DEFAULT_PORT = /^(http:.*):80$|^(https:.*):443$/;

/** Nearly all requests name one of a few, and parsing a URL costs more than reading a row. */
const origins = new LRUCache({ max: 100, memoMethod: checkedOrigin });

export function readPlace(incoming: Incoming, hosts: HostMap): Place {
  const { target } = incoming;
  const mark = target.indexOf('?');
  const queryString = mark < 0 ? '' : target.slice(mark + 1);
  let segments = decodeSegments(mark < 0 ? target : target.slice(0, mark));
  let { origin } = incoming;

  const isVirtual = segments[0] === 'VirtualHostBase' && incoming.viaTrustedProxy;
  if (isVirtual) {
    origin = `${segments[1]}://${segments[2]}`;
    segments = segments.slice(3);
  }
  const known = origins.memo(origin);
  origin = known.origin;

  const mappedSite = isVirtual ? undefined : own(hosts, known.hostname);
  const { hidden, prefix, shown } = mappedSite
    ? { hidden: [mappedSite], prefix: [], shown: segments }
    : splitAtRoot(segments, incoming.viaTrustedProxy);

  const [siteName, ...rootSegments] = withoutApi(hidden);
  const rest = withoutApi(shown);
  const url = origin + (prefix.length > 0 ? encodePath(pathFrom(prefix)) : '');
  return {
    siteName,
    address: { url, root: rootSegments.length > 0 ? pathFrom(rootSegments) : ROOT_PATH },
    segments: [...rootSegments, ...rest],
    api: shown.includes(API) ? 'public' : hidden.includes(API) ? 'proxy' : 'none',
    url: rest.length > 0 ? url + encodePath(pathFrom(rest)) : url,
    queryString,
  };
}

/** The place of a public URL below an address that is known already. Undefined for any other URL. */
export function placeWithin(siteName: string, address: Address, url: URL): Place | undefined {
  const base = new URL(address.url);
  if (url.origin !== base.origin) return undefined;
  const prefix = decodeSegments(base.pathname);
  const all = decodeSegments(url.pathname);
  if (prefix.some((segment, index) => segment !== all[index]) || all.includes(API)) return undefined;

  const rest = all.slice(prefix.length);
  return {
    siteName,
    address,
    segments: [...segmentsOf(address.root), ...rest],
    api: 'none',
    url: rest.length > 0 ? address.url + encodePath(pathFrom(rest)) : address.url,
    queryString: url.search.slice(1),
  };
}

/** `hidden` leads to what the address shows, `prefix` is the address's own path, and `shown` follows it. */
function splitAtRoot(segments: string[], trusted: boolean): Record<'hidden' | 'prefix' | 'shown', string[]> {
  const root = trusted ? segments.indexOf('VirtualHostRoot') : -1;
  if (root < 0)
    return { hidden: segments.slice(0, 1), prefix: segments.slice(0, 1), shown: segments.slice(1) };

  const after = segments.slice(root + 1);
  const prefix: string[] = [];
  while (after[0]?.startsWith('_vh_')) prefix.push(String(after.shift()).slice('_vh_'.length));
  // With nothing before the root, the site's id stays in the public URL.
  if (root === 0)
    return { hidden: after.slice(0, 1), prefix: [...prefix, ...after.slice(0, 1)], shown: after.slice(1) };
  return { hidden: segments.slice(0, root), prefix, shown: after };
}

function withoutApi(segments: string[]): string[] {
  return segments.filter((segment) => segment !== API);
}

function decodeSegments(path: string): string[] {
  const segments = segmentsOf(path);
  if (segments.length > LIMITS.pathDepth + 20)
    throw new PleachError('BadRequest', 'The path has too many segments.');
  return segments.map((segment) => {
    const decoded = decodePath(segment);
    if (decoded === undefined)
      throw new PleachError('BadRequest', 'The path has a malformed percent escape.');
    return decoded;
  });
}

/** The origin ends up in every URL of the reply, so it must be nothing but a scheme and a host. */
function checkedOrigin(origin: string): { origin: string; hostname: string } {
  const [scheme, host = '', extra] = origin.split('://');
  if (
    (scheme !== 'http' && scheme !== 'https') ||
    extra !== undefined ||
    !HOST.test(host) ||
    !URL.canParse(origin)
  ) {
    throw new PleachError(
      'BadRequest',
      'The request names no valid host, in its Host header or its virtual host path.',
    );
  }
  return { origin: origin.replace(DEFAULT_PORT, '$1$2'), hostname: new URL(origin).hostname };
}
