import type { Request } from '../http/request.ts';
import type { Item } from '../store/item.ts';

/** Names the item's own revision, for `If-Match`. The publisher adds a digest of the whole reply, for `If-None-Match`. */
export function revisionTag({ uid, revision }: Item): string {
  return `"${uid}.${revision}"`;
}

/** The revisions of this item that `If-Match` allows, or undefined where it allows any. */
export function allowedRevisions(request: Request, item: Item): number[] | undefined {
  const header = request.headers['if-match'];
  if (header === undefined || header.trim() === '*') return undefined;
  // Proxies weaken a tag when they compress the reply, so weak tags count too.
  const tags = [...header.matchAll(/"([^".]*)\.(\d+)[."]/g)];
  return tags.filter(([, uid]) => uid === item.uid).map(([, , revision]) => Number(revision));
}
