import { pickedLink, refreshCopies } from '../content/block-copies.ts';
import { LinkTargets } from '../content/link-targets.ts';
import { parseUidLink } from '../content/links.ts';
import type { Call } from '../http/route.ts';
import { mapObjects } from '../schema/blocks.ts';
import { typeOf } from '../schema/content-type.ts';
import { fieldValue } from '../schema/field.ts';
import { isSafeUrl } from '../schema/safe-url.ts';
import { canReadField } from '../security/check.ts';
import type { Values } from '../store/item.ts';

/** What layouts and blocks get. The actor may view the context. */
export interface Page extends Call {
  /** Only the fields that the actor may read. Blocks hold no copies from closed items. */
  readonly values: Values;
  /** Loaded for the values. */
  readonly targets: LinkTargets;
  /** The HTML of the viewlets inside the content. An item that is shown within another's page has none. */
  readonly slots?: { readonly belowTitle: string; readonly aboveBody: string };
}

export async function openPage(call: Call): Promise<Page> {
  const { scope, context } = call;
  const { item } = context;
  const targets = new LinkTargets(scope);
  await targets.loadForValues(item);

  const values: Record<string, unknown> = {};
  const { fields } = typeOf(scope.site.registry, item);
  for (const name in fields) {
    const field = fields[name];
    if (!field || !canReadField(scope, field, item)) continue;
    const value = fieldValue(field, item.values, name);
    const mayHoldCopies = field.holds === 'blocks' && !targets.isEmpty;
    values[name] = mayHoldCopies ? mapObjects(value, (object) => refreshCopies(targets, object)) : value;
  }
  return Object.assign({}, call, { values, targets });
}

/** Where a stored link or a picked item leads, if a page may link there. Every URL from content goes through here. */
export function hrefOf({ scope, targets }: Page, stored: unknown): string | undefined {
  const link = pickedLink(stored);
  if (link === undefined) return undefined;

  const url = targets.resolve(link);
  // Left relative, a link to an item that wasn't found could lead out of the site.
  const unresolved = url.includes('://') ? undefined : parseUidLink(url);
  if (unresolved) return `${scope.address.url}/resolveuid/${unresolved.uid}${unresolved.suffix}`;
  return isSafeUrl(url) ? url : undefined;
}

/** Stored values and blocks can have any shape. What isn't text counts as none. */
export function textOf(value: unknown): string {
  return typeof value === 'string' ? value : '';
}
