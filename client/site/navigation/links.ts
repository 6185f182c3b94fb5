import { settings } from '../../shared/settings.ts';
import type { Options } from './options.ts';

/** Whether the options and the link's own attributes let a script follow it. */
export function mayFollow(link: HTMLAnchorElement, options: Options): boolean {
  const { whitelist = ['body'], blacklist = [], nested_blacklist: nested } = options;
  if (link.hasAttribute('download') || !['', '_self'].includes(link.target)) return false;

  const isListed = (element: Element | null): boolean => whitelist.some((each) => element?.closest(each));
  const isBarred = blacklist.some((each) => {
    const barred = link.closest(each);
    return barred && (!nested || isListed(barred.parentElement));
  });
  return isListed(link) && !isBarred;
}

/** The URLs of `@@ajax-nav` to try for a page, in order. None for what must be loaded normally. */
export function endpointsFor(url: URL, options: Options): string[] {
  const { portalUrl } = settings();
  const address = url.origin + url.pathname;
  if (!`${address}/`.startsWith(`${portalUrl}/`)) return [];

  const path = address.slice(portalUrl.length).replace(/%40/g, '@').replace(/%2B/gi, '+');
  // Services, resources, and views with a path of their own, such as `@@images/…`, give no pages.
  if (/\/(?:\+\+|@[^@]|@@[^/]*\/)/.test(path)) return [];

  const cut = path.lastIndexOf('/');
  const last = path.slice(cut + 1);
  const name = last.replace(/^@@/, '');
  const isIn = (list: 'view' | 'blacklist_view'): boolean | undefined =>
    options[`${list}_ids`]?.includes(name) ||
    options[`${list}_prefixes`]?.some((prefix) => name.startsWith(prefix)) ||
    options[`${list}_suffixes`]?.some((suffix) => name.endsWith(suffix));
  if (isIn('blacklist_view')) return [];

  const parent = path.slice(0, Math.max(cut, 0));
  const contexts = last === '' || last !== name || isIn('view') ? [parent] : [path, parent];
  return contexts.map((each) => `${portalUrl}${each}/@@ajax-nav?_given_url=${encodeURIComponent(url.href)}`);
}
