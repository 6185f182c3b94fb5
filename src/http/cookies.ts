import type { IncomingHttpHeaders } from 'node:http';
import { parse, serialize } from 'cookie';
import type { Address } from '../site/address.ts';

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
