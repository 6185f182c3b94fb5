import { Reply } from '../http/reply.ts';
import type { Call, Route } from '../http/route.ts';
import { PleachError } from '../kernel/errors.ts';
import { LIMITS } from '../kernel/limits.ts';
import { childPath } from '../kernel/paths.ts';
import { quote } from '../schema/fault.ts';
import { demand } from '../security/check.ts';
import { PUBLIC, VIEW } from '../security/permissions.ts';
import { urlOf } from '../site/address.ts';
import { readItems } from '../store/read-items.ts';

/** Stored links are relative, so this answers below any item. The right that counts is that on the target. */
export const resolveUidView: Route = {
  name: 'resolveuid',
  method: 'GET',
  permission: PUBLIC,
  segments: LIMITS.pathDepth,
  handle: redirect,
};

async function redirect({ scope, request, segments: [uid = '', ...rest] }: Call): Promise<Reply> {
  const [item] = /^[\w-]+$/.test(uid) ? await readItems(scope.db, scope.site.id, 'uid', [uid]) : [];
  if (!item) throw new PleachError('NotFound', `There is no item with the UID ${quote(uid)}.`);
  demand(scope, VIEW, item);

  const url = urlOf(scope.address, rest.reduce(childPath, item.path));
  return Reply.redirect(request.queryString ? `${url}?${request.queryString}` : url, { status: 301 });
}
