import { isObject, isSameJson, type JsonObject, own } from '../kernel/json.ts';
import { pickedLink } from './block-copies.ts';

/** An object that holds copies, as the actor was shown it and as it is stored. */
interface Pair {
  readonly key: string;
  readonly shown: JsonObject;
  readonly stored: JsonObject;
}

/** Where an object lies: in the block with the id `key`, and perhaps among a slider's slides. */
interface Spot {
  readonly key: string;
  readonly isSlide?: boolean;
  readonly holdsBlocks?: boolean;
}

const TOP: Spot = { key: '', holdsBlocks: true };

/**
 * Blocks are shown without what they have copied from items that are closed to the actor. This puts the copies
 * back into the blocks that the actor sends, wherever those have been moved. Nothing is put back into a teaser
 * with another target or `overwrite`, where it would show.
 */
export function restoreCopies(given: unknown, shown: unknown, stored: unknown): unknown {
  const pairs = new Map<string, Pair[]>();
  collect(shown, stored, TOP, pairs);
  return restore(given, TOP, pairs);
}

function collect(shown: unknown, stored: unknown, spot: Spot, pairs: Map<string, Pair[]>): void {
  if (Array.isArray(shown) && Array.isArray(stored)) {
    for (const [index, member] of shown.entries()) collect(member, stored[index], spot, pairs);
  }
  if (!isObject(shown) || !isObject(stored)) return;
  const subject = subjectOf(shown, spot);
  if (subject) pairs.set(subject, [...(pairs.get(subject) ?? []), { key: spot.key, shown, stored }]);
  for (const [name, part] of Object.entries(shown)) {
    collect(part, own(stored, name), spotIn(shown, name, spot), pairs);
  }
}

function restore(given: unknown, spot: Spot, pairs: ReadonlyMap<string, Pair[]>): unknown {
  if (Array.isArray(given)) return given.map((member) => restore(member, spot, pairs));
  if (!isObject(given)) return given;

  const alike = pairs.get(subjectOf(given, spot) ?? '') ?? [];
  const here = alike.filter(({ key }) => key === spot.key);
  const candidates = here.length > 0 ? here : alike;
  const untouched = candidates.find(({ shown }) => isSameJson(given, shown));
  if (untouched) return untouched.stored;

  const edited = isTeaser(given, spot) ? candidates[0] : undefined;
  return Object.fromEntries(
    Object.entries(given).flatMap(([name, part]) => {
      if (!edited || !isSameJson(part, own(edited.shown, name))) {
        return [[name, restore(part, spotIn(given, name, spot), pairs)]];
      }
      return Object.hasOwn(edited.stored, name) ? [[name, edited.stored[name]]] : [];
    }),
  );
}

/** Equal for two objects whose copies are hidden from the same people. None for one that holds no copies. */
function subjectOf(object: JsonObject, spot: Spot): string | undefined {
  if (isTeaser(object, spot))
    return JSON.stringify([pickedLink(object.href), object.overwrite, object['@id']]);
  return typeof object['@id'] === 'string' ? JSON.stringify(object['@id']) : undefined;
}

function isTeaser(object: JsonObject, { isSlide }: Spot): boolean {
  return isSlide === true || object['@type'] === 'teaser';
}

function spotIn(object: JsonObject, name: string, { key, holdsBlocks }: Spot): Spot {
  if (holdsBlocks) return { key: name };
  return { key, holdsBlocks: name === 'blocks', isSlide: name === 'slides' && object['@type'] === 'slider' };
}
