import type { Address } from '../site/address.ts';

/** The URL if it lies in the site, judged as a browser would read it. A form may lead back to no other. */
export function urlOnSite(address: Address, url: string | null | undefined): string | undefined {
  const base = new URL(`${address.url}/`).href;
  if (!url || !URL.canParse(url, base)) return undefined;
  const { href, origin, pathname } = new URL(url, base);
  return href.startsWith(origin) && `${origin}${pathname}/`.startsWith(base) ? href : undefined;
}
