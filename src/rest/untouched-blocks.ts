import { LinkTargets } from '../content/link-targets.ts';
import type { Call } from '../http/route.ts';
import { canonicalJson, isObject, type JsonObject, own } from '../kernel/json.ts';
import { typeOf } from '../schema/content-type.ts';
import { canReadField } from '../security/check.ts';
import { urlOf } from '../site/address.ts';
import { serializeField } from './serialize-field.ts';

/** Replies blank what these have copied from an item that is closed to the actor. */
const WITH_COPIES: readonly unknown[] = ['teaser', 'slider'];

/**
 * A reply's blocks aren't the stored ones, and clients send them back. This takes that echo out of a change, so
 * that it neither counts as an edit nor erases what the actor wasn't shown. With `replace`, every field stays named.
 */
export async function withoutEchoedBlocks(
  { scope, context: { item } }: Call,
  values: JsonObject,
  { replace }: { replace: boolean },
): Promise<JsonObject> {
  const changed = { ...values };
  for (const [name, field] of Object.entries(typeOf(scope.site.registry, item).fields)) {
    const [given, stored] = [own(values, name), own(item.values, name)];
    if (field.holds !== 'blocks' || !given || !stored || !canReadField(scope, field, item)) continue;

    const targets = new LinkTargets(scope);
    await targets.loadForValues(item);
    const served = await serializeField(
      { scope, item, url: urlOf(scope.address, item.path), targets },
      name,
      field,
      stored,
    );
    changed[name] = !replace && isSame(given, served) ? undefined : keepingCopies(given, served, stored);
  }
  return changed;
}

/** Only a whole block is put back: with another target or `overwrite`, its copies would show. */
function keepingCopies(given: unknown, served: unknown, stored: unknown): unknown {
  if (!isObject(given) || !isObject(served) || !isObject(stored)) return given;
  if (WITH_COPIES.includes(given['@type'])) return isSame(given, served) ? stored : given;
  return Object.fromEntries(
    Object.entries(given).map(([key, part]) => [
      key,
      keepingCopies(part, own(served, key), own(stored, key)),
    ]),
  );
}

function isSame(one: unknown, other: unknown): boolean {
  return canonicalJson(one) === canonicalJson(other);
}
