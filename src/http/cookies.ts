import type { IncomingHttpHeaders } from 'node:http';
import { parse, serialize } from 'cookie';
import type { Address } from '../site/address.ts';

/** The login, as Pleach and as Volto keep it, and the message for the next page. */
const PERSONAL = /(?:^|;)\s*(?:__ac|auth_token|statusmessages)\s*=/;

/** Whether the reply may be for this reader alone. Other cookies, such as a statistics tool's, change nothing. */
export function isPersonal({ authorization, cookie }: IncomingHttpHeaders): boolean {
  return authorization !== undefined || (cookie !== undefined && PERSONAL.test(cookie));
}

export function readCookie({ cookie }: IncomingHttpHeaders, name: string): string | undefined {
  return cookie?.includes(name) ? parse(cookie)[name] : undefined;
}

/** A `Set-Cookie` value for this site alone, out of scripts' reach. An empty value clears the cookie. */
export function siteCookie(address: Address, name: string, value: string, seconds?: number): string {
  const { pathname, protocol } = new URL(address.url);
  return serialize(name, value, {
    path: pathname,
    httpOnly: true,
    sameSite: 'lax',
    secure: protocol === 'https:',
    maxAge: value === '' ? 0 : seconds,
  });
}
