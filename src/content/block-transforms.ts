import { isObject, type JsonObject } from '../kernel/json.ts';
import { extensionPoint, type Overriding, type Registry } from '../kernel/registry.ts';
import type { Scope } from '../site/scope.ts';
import type { Item } from '../store/item.ts';

type Transform = (block: JsonObject, scope: Scope, context: Item) => JsonObject | Promise<JsonObject>;

/** Changes the blocks of one `@type`, at any depth, on their way in or out. */
export interface BlockTransform extends Overriding {
  readonly name: string;
  readonly blockType: string;
  /** Before links are stored by UID and HTML is sanitised. */
  readonly store?: Transform;
  /** After links are resolved. */
  readonly serialize?: Transform;
}

export const blockTransformPoint = extensionPoint<BlockTransform>('block transform', ({ name }) => name);

/** Gives the blocks themselves, and no promise, where the site has no transforms. */
export function transformBlocks(
  scope: Scope,
  context: Item,
  way: 'store' | 'serialize',
  blocks: unknown,
): unknown {
  const transforms = scope.site.registry.derive(allTransforms);
  if (transforms.length === 0) return blocks;

  const visit = async (value: unknown): Promise<unknown> => {
    if (typeof value !== 'object' || value === null) return value;
    const parts: [string, unknown][] = [];
    for (const [key, part] of Object.entries(value)) parts.push([key, await visit(part)]);
    if (!isObject(value)) return parts.map(([, part]) => part);

    let block: JsonObject = Object.fromEntries(parts);
    for (const transform of transforms) {
      if (transform.blockType === value['@type'])
        block = (await transform[way]?.(block, scope, context)) ?? block;
    }
    return block;
  };
  return visit(blocks);
}

const allTransforms = (registry: Registry): BlockTransform[] => registry.all(blockTransformPoint);
