import { decodePath, encodePath, isWithin, pathFrom, ROOT_PATH, segmentsOf } from '../kernel/paths.ts';

/** Where the caller sees the site. */
export interface Address {
  /** With no trailing slash, such as `https://example.org` or `http://localhost:8080/Plone`. */
  readonly url: string;
  /** The path of the item at that URL. It is the site root unless a virtual host shows only a folder. */
  readonly root: string;
}

export function urlOf({ url, root }: Address, path: string): string {
  if (path === root) return url;
  return url + encodePath(root !== ROOT_PATH && isWithin(path, root) ? path.slice(root.length) : path);
}

/** The path that a URL of this site or a path from its address names. It need not exist. */
export function pathOf({ url, root }: Address, reference: string): string | undefined {
  const isOwnUrl = reference === url || reference.startsWith(`${url}/`);
  if (!isOwnUrl && (!reference.startsWith('/') || reference.startsWith('//'))) return undefined;

  const path = decodePath(isOwnUrl ? reference.slice(url.length) : reference);
  if (path === undefined) return undefined;
  return pathFrom([...segmentsOf(root), ...segmentsOf(path).filter((segment) => segment !== '++api++')]);
}
