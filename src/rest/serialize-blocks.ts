import { followedItem, refreshCopies } from '../content/block-copies.ts';
import type { LinkTargets } from '../content/link-targets.ts';
import type { JsonObject } from '../kernel/json.ts';
import { mapObjects, mapOwnLinks } from '../schema/blocks.ts';
import type { Scope } from '../site/scope.ts';
import { imageScales } from './metadata.ts';
import { columnsFor, summarize } from './summary.ts';

/** Blocks as Volto wants them: links resolved, images with their scales, and teasers as their targets are now. */
export function serializeBlocks(scope: Scope, targets: LinkTargets, blocks: unknown): unknown {
  const refreshed = mapObjects(blocks, (stored) => {
    const object = refreshCopies(targets, stored);
    return object['@type'] === 'teaser'
      ? withSummary(scope, targets, object)
      : withScales(scope, targets, object);
  });
  return mapObjects(refreshed, (object) => mapOwnLinks(object, targets.resolve));
}

function withScales(scope: Scope, targets: LinkTargets, object: JsonObject): JsonObject {
  const target = targets.itemAt(object['@id'] ?? object.url);
  const scales = target && imageScales(target, scope, targets);
  return scales ? { ...object, image_scales: scales } : object;
}

function withSummary(scope: Scope, targets: LinkTargets, teaser: JsonObject): JsonObject {
  const target = followedItem(targets, teaser);
  return target ? { ...teaser, href: [summarize(scope, targets, target, columnsFor(scope))] } : teaser;
}
