import { z } from 'zod';
import { copyItem } from '../content/copy.ts';
import { findReferenced } from '../content/locate.ts';
import { moveItem } from '../content/move.ts';
import type { Call, Service } from '../http/route.ts';
import { PleachError } from '../kernel/errors.ts';
import { parseInput } from '../kernel/input.ts';
import { toList } from '../kernel/json.ts';
import { LIMITS } from '../kernel/limits.ts';
import { demand } from '../security/check.ts';
import { ADD_CONTENT, PUBLIC } from '../security/permissions.ts';
import { urlOf } from '../site/address.ts';
import { transact } from '../site/scope.ts';
import type { Item } from '../store/item.ts';

/** `paste` checks the permission to add, to refuse with Plone's status. */
export const copyMoveServices: readonly Service[] = [
  { name: '@copy', method: 'POST', permission: PUBLIC, handle: (call) => paste(call, copyItem) },
  { name: '@move', method: 'POST', permission: PUBLIC, handle: (call) => paste(call, moveItem) },
];

const Paste = z.object({ source: z.union([z.string(), z.array(z.string()).max(LIMITS.batchSize)]) });

/** Plone answers 403 here to those who are logged in, where a missing permission is otherwise 401. */
async function paste(call: Call, operation: typeof copyItem): Promise<unknown> {
  try {
    demand(call.scope, ADD_CONTENT, call.context.item);
    return await pasteAll(call, operation);
  } catch (error) {
    const lacksPermission = error instanceof PleachError && error.code === 'Unauthorized';
    throw lacksPermission && call.scope.actor.id !== null
      ? new PleachError('Forbidden', error.message)
      : error;
  }
}

/** All the sources or none. */
async function pasteAll(
  { scope: outer, context, request }: Call,
  operation: typeof copyItem,
): Promise<unknown> {
  const { source } = parseInput(Paste, await request.json());

  return transact(outer, async (scope) => {
    const items: Item[] = [];
    for (const reference of toList(source)) {
      const item = await findReferenced(scope, reference);
      if (!item)
        throw new PleachError('BadRequest', `The source '${reference}' is not an item that you can view.`);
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
