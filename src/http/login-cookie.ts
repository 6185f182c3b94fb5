import { LOGIN_COOKIE } from './authenticate.ts';
import { siteCookie } from './cookies.ts';
import type { Headers } from './reply.ts';
import type { Call } from './route.ts';

/** The header that keeps a browser logged in. An empty token clears the cookie. */
export function cookieHeader({ scope, request }: Call, token: string): Headers {
  // Otherwise a form on another site could log a visitor in to an account of its own choosing.
  if (request.headers['sec-fetch-site'] === 'cross-site') return {};
  return { 'set-cookie': siteCookie(scope.address, LOGIN_COOKIE, token) };
}
