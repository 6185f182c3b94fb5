import { errors, jwtVerify, SignJWT } from 'jose';
import { LRUCache } from 'lru-cache';
import type { Site } from '../site/site.ts';
import type { Db } from '../store/db.ts';
import { type LoginRow, readLogin } from '../store/logins.ts';
import { cachedLookup } from './cache.ts';
import type { User } from './principal.ts';

/** Twelve hours, as in Plone. Volto renews a token shortly before it ends. */
export const TOKEN_SECONDS = 12 * 60 * 60;

const ALGORITHM = 'HS256';

const cachedLogin = cachedLookup((site, id, db) => readLogin(db, site.id, id));

/** Volto reads `sub`, `fullname` and `exp`. `sid` names the login, without which the token is void. */
export function signToken(site: Site, user: User, login: LoginRow): Promise<string> {
  return new SignJWT({ fullname: user.properties.fullname ?? '', sid: login.id })
    .setProtectedHeader({ alg: ALGORITHM, typ: 'JWT' })
    .setSubject(user.id)
    .setAudience(site.name)
    .setExpirationTime(login.expires / 1000)
    .sign(site.instance.secret);
}

/** The login that a token stands for, unless it is forged, expired, ended, or made for another site. */
export async function verifyToken(site: Site, token: string, db?: Db): Promise<LoginRow | undefined> {
  const claims = await claimsOf(site, token);
  if (!claims || claims.expires <= site.instance.now()) return undefined;
  // Logins are looked up within the site, which is what binds a token to it.
  return (await cachedLogin(site, claims.id, db)) && claims;
}

function createClaimsCache(): LRUCache<string, LoginRow> {
  return new LRUCache({ max: 10_000 });
}

/** A signature that is good stays good, so it is checked once. */
async function claimsOf({ instance }: Site, token: string): Promise<LoginRow | undefined> {
  const cache = instance.shared(createClaimsCache);
  const known = cache.get(token);
  if (known) return known;

  try {
    const options = { algorithms: [ALGORITHM], currentDate: new Date(instance.now()) };
    const { sid, sub, exp } = (await jwtVerify(token, instance.secret, options)).payload;
    if (typeof sid !== 'string' || sub === undefined || exp === undefined) return undefined;

    const claims = { id: sid, userId: sub, expires: exp * 1000 };
    cache.set(token, claims);
    return claims;
  } catch (error) {
    if (error instanceof errors.JOSEError) return undefined;
    throw error;
  }
}
