import { isObject, type JsonObject } from '../../../kernel/json.ts';
import { ROOT_TYPE } from '../../../schema/content-type.ts';

/** The site's address, where the item is the root or a child of it. Behind a proxy it has no site id. */
export function statedSiteUrl(item: JsonObject): string | undefined {
  const root = [item, item.parent].find((each) => isObject(each) && each['@type'] === ROOT_TYPE);
  return isObject(root) && typeof root['@id'] === 'string' ? root['@id'].replace(/\/$/, '') : undefined;
}

/** Up to the first segment, which is the site's id where Zope is asked directly. An `@id` may also be a bare path. */
export function likelySiteUrl(id: string): string {
  return /^https?:\/\/[^/]+\/[^/]+(?=\/)/.exec(id)?.[0] ?? /^https?:\/\/[^/]+/.exec(id)?.[0] ?? '';
}
