import type { IncomingHttpHeaders } from 'node:http';
import { parse as parseCookies } from 'cookie';
import { PleachError } from '../kernel/errors.ts';
import { type Actor, ANONYMOUS } from '../site/actor.ts';
import type { Site } from '../site/site.ts';
import type { LoginRow } from '../store/logins.ts';
import { actorFor } from '../users/actors.ts';
import { checkCredentials } from '../users/credentials.ts';
import type { CurrentLogin } from '../users/login.ts';
import { verifyToken } from '../users/tokens.ts';

export interface Authentication {
  readonly actor: Actor;
  readonly via: 'none' | 'basic' | 'bearer' | 'cookie';
}

/** Plone's name for the cookie, and the one that Pleach sets. */
export const LOGIN_COOKIE = '__ac';
/** Where Volto keeps the token. */
const VOLTO_COOKIE = 'auth_token';

const NOBODY: Authentication = { actor: ANONYMOUS, via: 'none' };

/**
 * Tries the `Authorization` header, then the cookies. As in Plone, bad credentials count as none: the header may
 * be meant for a proxy in front, and a stale cookie must not keep anyone from public pages.
 */
export async function authenticate(
  site: Site,
  headers: IncomingHttpHeaders,
  client: string,
): Promise<Authentication> {
  if (headers.authorization === undefined && headers.cookie === undefined) return NOBODY;

  const basic = credentialsFor('basic', headers);
  const basicUser = basic && (await userOfBasic(site, basic, client));
  const found = basicUser ? { userId: basicUser, via: 'basic' as const } : await tokenLogin(site, headers);
  const actor = found && (await actorFor(site, found.userId));
  return actor ? { actor, via: found.via } : NOBODY;
}

/** The login that the request's token stands for, if it has a good one. */
export async function currentLogin(site: Site, headers: IncomingHttpHeaders): Promise<CurrentLogin> {
  return { loginId: (await tokenLogin(site, headers))?.id };
}

async function tokenLogin(
  site: Site,
  headers: IncomingHttpHeaders,
): Promise<(LoginRow & { via: 'bearer' | 'cookie' }) | undefined> {
  const bearer = credentialsFor('bearer', headers);
  const byBearer = bearer && (await verifyToken(site, bearer));
  if (byBearer) return { ...byBearer, via: 'bearer' };

  const cookies = parseCookies(headers.cookie ?? '');
  for (const token of [cookies[VOLTO_COOKIE], cookies[LOGIN_COOKIE]]) {
    const byCookie = token && (await verifyToken(site, token));
    if (byCookie) return { ...byCookie, via: 'cookie' };
  }
  return undefined;
}

function credentialsFor(scheme: string, { authorization = '' }: IncomingHttpHeaders): string | undefined {
  const [, given, credentials] = /^(\w+) +(\S+)$/.exec(authorization.trim()) ?? [];
  return given?.toLowerCase() === scheme ? credentials : undefined;
}

async function userOfBasic(site: Site, encoded: string, client: string): Promise<string | undefined> {
  const text = decodeBasic(encoded);
  const colon = text.indexOf(':');
  if (colon < 0) return undefined;

  const attempt = { login: text.slice(0, colon), password: text.slice(colon + 1), client };
  try {
    return (await checkCredentials({ site, db: site.instance.database.reader }, attempt))?.userId;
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
