import type { IncomingHttpHeaders } from 'node:http';
import { parse as parseCookies } from 'cookie';
import { PleachError } from '../kernel/errors.ts';
import { type Actor, ANONYMOUS } from '../site/actor.ts';
import type { Site } from '../site/site.ts';
import { actorFor } from '../users/actors.ts';
import { checkCredentials } from '../users/credentials.ts';
import { verifyToken } from '../users/tokens.ts';

export interface Authentication {
  readonly actor: Actor;
  readonly via: 'none' | 'basic' | 'bearer' | 'cookie';
  /** The login that the token stands for, where a token was used. */
  readonly loginId?: string;
}

/** Volto keeps the token in the first. The second is Plone's own name, and the one that Pleach sets. */
export const TOKEN_COOKIES = ['auth_token', '__ac'] as const;

const NOBODY: Authentication = { actor: ANONYMOUS, via: 'none' };

/**
 * Tries the `Authorization` header, then the cookies. As in Plone, bad credentials count as none: the header may
 * be meant for a proxy in front, and a stale cookie must not keep anyone from public pages.
 */
export async function authenticate(
  site: Site,
  { authorization, cookie }: IncomingHttpHeaders,
  client: string,
): Promise<Authentication> {
  const byHeader = authorization && (await fromHeader(site, authorization, client));
  return byHeader || (cookie && (await fromCookies(site, cookie))) || NOBODY;
}

async function fromHeader(site: Site, header: string, client: string): Promise<Authentication | undefined> {
  const [, scheme = '', value = ''] = /^(\w+) +(\S+)$/.exec(header.trim()) ?? [];
  if (scheme.toLowerCase() === 'bearer') return fromToken(site, value, 'bearer');
  return scheme.toLowerCase() === 'basic' ? fromBasic(site, value, client) : undefined;
}

async function fromCookies(site: Site, header: string): Promise<Authentication | undefined> {
  const cookies = parseCookies(header);
  for (const name of TOKEN_COOKIES) {
    const token = cookies[name];
    const found = token && (await fromToken(site, token, 'cookie'));
    if (found) return found;
  }
  return undefined;
}

async function fromToken(
  site: Site,
  token: string,
  via: 'bearer' | 'cookie',
): Promise<Authentication | undefined> {
  const login = await verifyToken(site, token);
  const actor = login && (await actorFor(site, login.userId));
  return actor && { actor, via, loginId: login.id };
}

async function fromBasic(site: Site, encoded: string, client: string): Promise<Authentication | undefined> {
  const text = decodeBasic(encoded);
  const colon = text.indexOf(':');
  if (colon < 0) return undefined;

  const attempt = { login: text.slice(0, colon), password: text.slice(colon + 1), client };
  try {
    const verified = await checkCredentials({ site, db: site.instance.database.reader }, attempt);
    const actor = verified && (await actorFor(site, verified.userId));
    return actor && { actor, via: 'basic' };
  } catch (error) {
    if (error instanceof PleachError && error.code === 'TooManyRequests') return undefined;
    throw error;
  }
}

/** RFC 7617 leaves the encoding open. Browsers and curl send UTF-8, and Python's `requests` sends Latin-1. */
function decodeBasic(encoded: string): string {
  const bytes = Buffer.from(encoded, 'base64');
  const text = bytes.toString('utf8');
  return text.includes('\uFFFD') ? bytes.toString('latin1') : text;
}
