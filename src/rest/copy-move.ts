import { z } from 'zod';
import { copyItem } from '../content/copy.ts';
import { findReferenced } from '../content/locate.ts';
import { moveItem } from '../content/move.ts';
import type { Call, Service } from '../http/route.ts';
import { PleachError } from '../kernel/errors.ts';
import { parseInput } from '../kernel/input.ts';
import { toList } from '../kernel/json.ts';
import { LIMITS } from '../kernel/limits.ts';
import { ADD_CONTENT } from '../security/permissions.ts';
import { urlOf } from '../site/address.ts';
import { transact } from '../site/scope.ts';
import type { Item } from '../store/item.ts';

export const copyMoveServices: readonly Service[] = [
  { name: '@copy', method: 'POST', permission: ADD_CONTENT, handle: (call) => paste(call, copyItem) },
  { name: '@move', method: 'POST', permission: ADD_CONTENT, handle: (call) => paste(call, moveItem) },
];

const Paste = z.object({ source: z.union([z.string(), z.array(z.string()).max(LIMITS.batchSize)]) });

/** All the sources or none. */
async function paste({ scope: outer, context, request }: Call, operation: typeof copyItem): Promise<unknown> {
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
