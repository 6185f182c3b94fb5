import { PleachError } from '../kernel/errors.ts';
import { typeOf } from '../schema/content-type.ts';
import { type Fields, fieldValue, type RichTextValue, type ValuesOf } from '../schema/field.ts';
import type { FileValue } from '../schema/file-value.ts';
import { outgoingValue } from '../schema/outgoing-value.ts';
import { canReadField } from '../security/check.ts';
import { urlOf } from '../site/address.ts';
import type { Scope } from '../site/scope.ts';
import type { FullItem, Values } from '../store/item.ts';

/** An item as it was when it was read, with the fields that the reader may see. */
export interface Content<V = Values> {
  readonly uid: string;
  /** The last segment of its path. */
  readonly id: string;
  /** From the site root, which is `/`. */
  readonly path: string;
  readonly url: string;
  readonly type: string;
  readonly state: string | null;
  readonly title: string;
  readonly description: string;
  readonly created: Date;
  readonly modified: Date;
  readonly values: V;
}

/** An item, its path, or its UID as `{ uid }`. */
export type ContentRef = string | { readonly uid: string };

/** The values of a site's types, by type id. `pleach types` writes the declarations that fill it. */
// biome-ignore lint/suspicious/noEmptyInterface: it exists to be augmented
export interface ContentTypes {}

/** A type's definition, or its id. */
export type TypeRef = string | { readonly id: string; readonly fields?: Fields };

/** A definition gives its own fields' types, and a declared id gives those of its behaviors too. */
export type ValuesFor<T> = T extends keyof ContentTypes
  ? ContentTypes[T]
  : T extends { readonly fields?: infer F extends Fields }
    ? ValuesOf<F> & Values
    : Values;

/** New content for a file or image field. */
export interface Upload {
  readonly data: string | Uint8Array | AsyncIterable<Uint8Array>;
  readonly filename?: string;
  readonly contentType?: string;
}

type InputValue<V> = V extends FileValue ? V | Upload : V extends RichTextValue ? V | string : V;

/** What can be written to fields with these values. Null clears one. */
export type Input<V> = { readonly [Name in keyof V]?: InputValue<V[Name]> | null };

const items = new WeakMap<object, FullItem>();

export function toContent<V = Values>(scope: Scope, item: FullItem): Content<V> {
  const readable = Object.entries(typeOf(scope.site.registry, item).fields).filter(
    ([, field]) => !field.transient && canReadField(scope, field, item),
  );
  const values = readable.map(([name, field]) => [
    name,
    outgoingValue(field, fieldValue(field, item.values, name)),
  ]);
  const content: Content<V> = {
    uid: item.uid,
    id: item.name || scope.site.name,
    path: item.path,
    url: urlOf(scope.address, item.path),
    type: item.type,
    state: item.state,
    title: item.summary.title,
    description: item.summary.description,
    created: new Date(item.created),
    modified: new Date(item.modified),
    // Defaults are shared with the schema, which a caller must not be able to change.
    values: structuredClone(Object.fromEntries(values)) as V,
  };
  items.set(content, item);
  return content;
}

export function itemBehind(content: object): FullItem | undefined {
  return items.get(content);
}

export function demandItem(content: Content<unknown>): FullItem {
  const item = items.get(content);
  if (item) return item;
  throw new PleachError('BadRequest', 'Expected an item as the site gave it, not a copy or a path.');
}
