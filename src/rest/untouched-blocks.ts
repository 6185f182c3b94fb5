import { LinkTargets } from '../content/link-targets.ts';
import { restoreCopies } from '../content/restore-copies.ts';
import type { Call } from '../http/route.ts';
import { isSameJson, type JsonObject, own } from '../kernel/json.ts';
import { typeOf } from '../schema/content-type.ts';
import { canReadField } from '../security/check.ts';
import { urlOf } from '../site/address.ts';
import { serializeField } from './serialize-field.ts';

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
    changed[name] = !replace && isSameJson(given, served) ? undefined : restoreCopies(given, served, stored);
  }
  return changed;
}
