import { typeOf } from '../schema/content-type.ts';
import { urlOf } from '../site/address.ts';
import type { Scope } from '../site/scope.ts';
import type { Item } from '../store/item.ts';

/** The types whose own URL gives their file. Their page is at `/view`. */
export const UPLOAD_TYPES: readonly string[] = ['File', 'Image'];

export function isUpload({ site }: Scope, item: Item): boolean {
  return typeOf(site.registry, item).provides.some((name) => UPLOAD_TYPES.includes(name));
}

/** Where a menu or a listing sends a reader. */
export function pageUrlOf(scope: Scope, item: Item): string {
  const url = urlOf(scope.address, item.path);
  return isUpload(scope, item) ? `${url}/view` : url;
}
