import { extensionPoint, type Overriding } from '../kernel/registry.ts';
import type { Values } from '../store/item.ts';

/**
 * What an index or a metadata column may look at. It has no path or state, so a move or a transition needs no
 * reindex, and no field with a read permission, so the catalog can't leak one.
 */
export interface Indexable {
  readonly uid: string;
  readonly type: string;
  /** Milliseconds since 1970. */
  readonly modified: number;
  readonly values: Values;
}

interface ValueIndex extends Overriding {
  readonly name: string;
  /** `field` holds one text, and `keyword` several. */
  readonly kind: 'field' | 'keyword' | 'number' | 'boolean' | 'date' | 'text';
  /** The field to index. The one named like the index unless given. */
  readonly field?: string;
  /** Computes the value instead. */
  value?(item: Indexable): unknown;
}

/** Matches the items whose two date indexes enclose an instant. A missing end is open. */
interface DateRangeIndex extends Overriding {
  readonly name: string;
  readonly kind: 'dateRange';
  readonly since: string;
  readonly until: string;
}

export type IndexDefinition = ValueIndex | DateRangeIndex;

/** A value that listings can show without loading the item. */
export interface MetadataDefinition extends Overriding {
  readonly name: string;
  readonly field?: string;
  value?(item: Indexable): unknown;
}

export const indexPoint = extensionPoint<IndexDefinition>('index', (index) => index.name);
export const metadataPoint = extensionPoint<MetadataDefinition>('metadata column', (column) => column.name);
