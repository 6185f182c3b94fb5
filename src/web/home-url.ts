import type { Call } from '../http/route.ts';
import { homeOf } from '../navigation/home.ts';
import { urlOf } from '../site/address.ts';

/** The home page of the reader's part of the site, such as their language's. */
export function homeUrl({ scope, context }: Pick<Call, 'scope' | 'context'>): string {
  return urlOf(scope.address, homeOf(scope, context).path);
}
