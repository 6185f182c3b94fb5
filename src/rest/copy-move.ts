import { z } from 'zod';
import { copyItem } from '../content/copy.ts';
import { findReferenced, locate } from '../content/locate.ts';
import { moveItem } from '../content/move.ts';
import type { Call, Service } from '../http/route.ts';
import { PleachError } from '../kernel/errors.ts';
import { parseInput } from '../kernel/input.ts';
import { toList } from '../kernel/json.ts';
import { LIMITS } from '../kernel/limits.ts';
import { can, notAllowed } from '../security/check.ts';
import { ADD_CONTENT, DELETE, VIEW } from '../security/permissions.ts';
import { urlOf } from '../site/address.ts';
import { type Scope, transact } from '../site/scope.ts';
import type { Item } from '../store/item.ts';

/** `paste` checks the further permissions, to refuse with Plone's status. */
export const copyMoveServices: readonly Service[] = [
  { name: '@copy', method: 'POST', permission: VIEW, handle: (call) => paste(call, copyItem) },
  { name: '@move', method: 'POST', permission: VIEW, handle: (call) => paste(call, moveItem) },
];

const Paste = z.object({ source: z.union([z.string(), z.array(z.string()).max(LIMITS.batchSize)]) });

/** All the sources or none. */
async function paste({ scope: outer, context, request }: Call, operation: typeof copyItem): Promise<unknown> {
  demandAtAny(outer, ADD_CONTENT, [context.item]);
  const { source } = parseInput(Paste, await request.json());

  return transact(outer, async (scope) => {
    const items: Item[] = [];
    for (const reference of toList(source)) {
      const item = await findReferenced(scope, reference);
      if (!item)
        throw new PleachError('BadRequest', `The source '${reference}' is not an item that you can view.`);
      if (operation === moveItem)
        demandAtAny(scope, DELETE, [item, ...(await locate(scope, item)).ancestors.slice(-1)]);
      items.push(item);
    }

    const results = [];
    for (const item of items) {
      const pasted = await operation(scope, { item, to: context.item });
      results.push({
        source: urlOf(scope.address, item.path),
        target: urlOf(scope.address, pasted.item.path),
      });
    }
    return results;
  });
}

/** For these first checks Plone answers 403 to those who are logged in, where a missing permission is otherwise 401. */
function demandAtAny(scope: Scope, permission: string, items: readonly Item[]): void {
  if (items.some((item) => can(scope, permission, item))) return;
  const refusal = notAllowed(permission);
  throw scope.actor.id === null ? refusal : new PleachError('Forbidden', refusal.message);
}
