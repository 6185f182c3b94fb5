import type { LinkTargets } from '../content/link-targets.ts';
import { isObject, type JsonObject, toList } from '../kernel/json.ts';
import { mapObjects, mapOwnLinks } from '../schema/blocks.ts';
import type { Scope } from '../site/scope.ts';
import { imageScales } from './metadata.ts';
import { columnsFor, summarize } from './summary.ts';

/** What a teaser copies from its target, unless the editor has overwritten it. */
const TEASED = ['title', 'description', 'head_title'];

/** Blocks as Volto wants them: links resolved, images with their scales, and teasers as their targets are now. */
export function serializeBlocks(scope: Scope, targets: LinkTargets, blocks: unknown): unknown {
  const refreshed = mapObjects(blocks, (object) => {
    // A picked item carries a copy of its title and more, which must not outlive the right to view it.
    if (targets.isClosed(object['@id'])) return { '@id': object['@id'] };
    return object['@type'] === 'teaser'
      ? refreshTeaser(scope, targets, object)
      : withScales(scope, targets, object);
  });
  return mapObjects(refreshed, (object) => mapOwnLinks(object, targets.resolve));
}

function withScales(scope: Scope, targets: LinkTargets, object: JsonObject): JsonObject {
  const target = targets.itemAt(object['@id'] ?? object.url);
  const scales = target && imageScales(target, scope, targets);
  return scales ? { ...object, image_scales: scales } : object;
}

function refreshTeaser(scope: Scope, targets: LinkTargets, teaser: JsonObject): JsonObject {
  const [picked] = toList(teaser.href);
  const link = isObject(picked) ? picked['@id'] : picked;
  const copies = (source: JsonObject): JsonObject =>
    teaser.overwrite === true ? {} : Object.fromEntries(TEASED.map((key) => [key, source[key] ?? null]));

  if (targets.isClosed(link)) return { ...teaser, ...copies({ title: '', description: '' }) };
  const target = targets.itemAt(link);
  // Teasers from before Volto had `overwrite` always show what the editor typed.
  if (!target || teaser.overwrite === undefined) return teaser;

  const summary = summarize(scope, targets, target, columnsFor(scope));
  return { ...teaser, ...copies(summary), href: [summary] };
}
