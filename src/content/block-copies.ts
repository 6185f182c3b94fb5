import { isObject, type JsonObject, toList } from '../kernel/json.ts';
import type { Item } from '../store/item.ts';
import type { LinkTargets } from './link-targets.ts';

/** What a teaser copies from its target, unless the editor has overwritten it. */
const TEASED = ['title', 'description', 'head_title'];

/** One object of a block, with what it has copied from another item as the actor may see that item now. */
export function refreshCopies(targets: LinkTargets, object: JsonObject): JsonObject {
  // A picked item carries a copy of its title and more, which must not outlive the right to view it.
  if (targets.isOutOfReach(object['@id'])) return { '@id': object['@id'] };
  if (object['@type'] === 'teaser') return refreshTeaser(targets, object);
  if (object['@type'] !== 'slider' || !Array.isArray(object.slides)) return object;

  const slides = object.slides.map((slide) => (isObject(slide) ? refreshTeaser(targets, slide) : slide));
  return { ...object, slides };
}

/** The item that a teaser follows. Those from before Volto had `overwrite` always show what the editor typed. */
export function followedItem(targets: LinkTargets, teaser: JsonObject): Item | undefined {
  return teaser.overwrite === undefined ? undefined : targets.itemAt(pickedLink(teaser.href));
}

/** The stored link in what Volto's object browser gives: a list of picked items, one of them, or a bare URL. */
export function pickedLink(value: unknown): string | undefined {
  const [picked] = toList(value);
  const link = isObject(picked) ? picked['@id'] : picked;
  return typeof link === 'string' && link !== '' ? link : undefined;
}

function refreshTeaser(targets: LinkTargets, teaser: JsonObject): JsonObject {
  if (teaser.overwrite === true) return teaser;
  const source: JsonObject | undefined = targets.isOutOfReach(pickedLink(teaser.href))
    ? { title: '', description: '' }
    : followedItem(targets, teaser)?.summary;
  return source
    ? { ...teaser, ...Object.fromEntries(TEASED.map((key) => [key, source[key] ?? null])) }
    : teaser;
}
