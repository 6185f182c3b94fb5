import { isObject, own } from '../../kernel/json.ts';
import { LIMITS } from '../../kernel/limits.ts';
import { blocksText } from '../../schema/blocks.ts';
import { typeOf } from '../../schema/content-type.ts';
import type { Field } from '../../schema/field.ts';
import { htmlToText } from '../../schema/html.ts';
import { can, canReadField } from '../../security/check.ts';
import { VIEW } from '../../security/permissions.ts';
import type { Scope } from '../../site/scope.ts';
import type { FullItem, Item } from '../../store/item.ts';
import { readFullItems } from '../../store/read-items.ts';
import { blocksIn } from '../blocks/render.tsx';

/** The running text of each item, by its id: what is searchable and what the actor may read, without the heading. */
export async function readProse(scope: Scope, items: readonly Item[]): Promise<Map<number, string>> {
  const ids = items.map(({ id }) => id);
  const full = await readFullItems(scope.db, scope.site.id, 'id', ids);
  return new Map(
    full.filter((item) => can(scope, VIEW, item)).map((item) => [item.id, proseOf(scope, item)]),
  );
}

function proseOf(scope: Scope, item: FullItem): string {
  return Object.entries(typeOf(scope.site.registry, item).fields)
    .filter(([name]) => name !== 'title' && name !== 'description')
    .filter(([, field]) => field.searchable && canReadField(scope, field, item))
    .map(([name, field]) => textIn(field, own(item.values, name), item))
    .join('\n')
    .slice(0, LIMITS.snippetSource);
}

function textIn(field: Field, value: unknown, item: FullItem): string {
  if (typeof value === 'string') return value;
  if (!isObject(value)) return '';
  if (field.holds === 'blocks') {
    const blocks = blocksIn({ ...item.values, blocks: value }).map(({ data }) => data);
    return blocksText(blocks);
  }
  if (field.kind !== 'RichText') return '';
  return value.contentType === 'text/html' ? htmlToText(String(value.data)) : String(value.data);
}
