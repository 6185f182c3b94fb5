import { followRedirect } from '../content/redirects.ts';
import { childPath } from '../kernel/paths.ts';
import { demand } from '../security/check.ts';
import { VIEW } from '../security/permissions.ts';
import { urlOf } from '../site/address.ts';
import type { Scope } from '../site/scope.ts';
import type { Place } from './place.ts';
import { Reply } from './reply.ts';
import type { Traversal } from './traverse.ts';

/** The redirect for a URL whose item has moved. Only those who may view the item learn where to. */
export async function redirectIfMoved(
  scope: Scope,
  method: string,
  place: Place,
  { context, rest }: Traversal,
): Promise<Reply | undefined> {
  const moved = await followRedirect(scope, context.item, rest);
  if (!moved) return undefined;
  demand(scope, VIEW, moved.item);

  const { address } = scope;
  const base = place.api === 'public' ? { ...address, url: `${address.url}/++api++` } : address;
  const url = urlOf(base, moved.rest.reduce(childPath, moved.item.path));
  // 308 keeps the method and the body (RFC 9110, section 15.4.9).
  const status = method === 'GET' || method === 'HEAD' ? 301 : 308;
  return Reply.redirect(place.queryString ? `${url}?${place.queryString}` : url, { status });
}
