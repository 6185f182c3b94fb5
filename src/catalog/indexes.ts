import { PleachError } from '../kernel/errors.ts';
import type { Registry } from '../kernel/registry.ts';
import { allTypes, type ContentType } from '../schema/content-type.ts';
import { allOf, anyOf, type Condition, type IndexSource, type ValueTest } from '../store/conditions.ts';
import { type IndexDefinition, indexPoint } from './definitions.ts';
import {
  dateIndex,
  dateRangeIndex,
  type QueryIndex,
  storedIndex,
  textIndex,
  typeIndex,
  typesWith,
  valueIndex,
} from './index-kinds.ts';
import { pathIndex } from './path-index.ts';
import { readBoolean, readInteger, readNumber, readText } from './query-values.ts';

/** What Plone's catalog holds for an item that has no effective date, and for one that never expires. */
const FLOOR_DATE = Date.UTC(1969, 11, 31);
const CEILING_DATE = Date.UTC(2499, 11, 31);

/** Plone's clients ask `object_provides` for these. Older Plones spell CMFCore's with `_content`. */
const OF_ALL_CONTENT = [
  'Products.CMFCore.interfaces.IContentish',
  'Products.CMFCore.interfaces._content.IContentish',
  'plone.dexterity.interfaces.IDexterityContent',
];
const OF_CONTAINERS = [
  'Products.CMFCore.interfaces._content.IFolderish',
  'plone.dexterity.interfaces.IDexterityContainer',
];

/** The built-in indexes, and those that the site's layers register. */
export function indexesOf(registry: Registry): ReadonlyMap<string, QueryIndex> {
  return registry.derive(compileIndexes);
}

function compileIndexes(registry: Registry): Map<string, QueryIndex> {
  const indexes = new Map(Object.entries(builtInIndexes(registry)));
  for (const definition of registry.all(indexPoint)) {
    if (indexes.has(definition.name)) {
      throw new PleachError(
        'Misconfigured',
        `The index '${definition.name}' is built in. Choose another name.`,
      );
    }
    indexes.set(definition.name, registeredIndex(registry, definition));
  }
  return indexes;
}

function builtInIndexes(registry: Registry): Record<string, QueryIndex> {
  return {
    UID: storedIndex(readText, { column: 'uid' }),
    id: storedIndex(readText, { column: 'name' }),
    getId: storedIndex(readText, { column: 'name' }),
    path: pathIndex,
    getObjPositionInParent: storedIndex(readInteger, { column: 'position' }),
    portal_type: storedIndex(readText, { column: 'type' }),
    review_state: storedIndex(readText, { column: 'state' }),
    sortable_title: storedIndex(readText, { column: 'sortable_title' }),
    exclude_from_nav: storedIndex(readBoolean, { column: 'exclude_from_nav' }),
    is_default_page: storedIndex(readBoolean, { column: 'is_default_page' }),

    created: dateIndex({ column: 'created' }),
    modified: dateIndex({ column: 'modified' }),
    effective: dateIndex({ column: 'effective', whenNull: FLOOR_DATE }),
    expires: dateIndex({ column: 'expires', whenNull: CEILING_DATE }),
    effectiveRange: dateRangeIndex((at) => ({ kind: 'active', at })),

    Type: typeIndex(registry, readText, (type) => type.title),
    is_folderish: typeIndex(registry, readBoolean, (type) => Number(type.container)),
    object_provides: valueIndex(readText, (test) => providing(registry, test)),

    SearchableText: textIndex('all'),
    Title: textIndex('title'),
    Description: textIndex('description'),
  };
}

function registeredIndex(registry: Registry, definition: IndexDefinition): QueryIndex {
  const { name } = definition;
  switch (definition.kind) {
    case 'field':
    case 'keyword':
      return storedIndex(readText, { entries: name, holds: 'text' });
    case 'number':
      return storedIndex(readNumber, { entries: name, holds: 'number' });
    case 'boolean':
      return storedIndex(readBoolean, { entries: name, holds: 'number' });
    case 'date':
      return dateIndex({ entries: name, holds: 'number' });
    case 'text':
      return textIndex({ named: name });
    case 'dateRange': {
      const since = endOfRange(registry, name, definition.since);
      const until = endOfRange(registry, name, definition.until);
      return dateRangeIndex((at) => allOf([lacks(since, { min: at + 1 }), lacks(until, { max: at - 1 })]));
    }
  }
}

function endOfRange(registry: Registry, range: string, name: string): IndexSource {
  if (name === 'created' || name === 'modified' || name === 'effective' || name === 'expires') {
    return { column: name };
  }
  if (registry.get(indexPoint, name)?.kind === 'date') return { entries: name, holds: 'number' };
  throw new PleachError('Misconfigured', `The date range '${range}' needs a date index '${name}'.`);
}

/** Also true of an item with no value at all, which is how a missing end stays open. */
function lacks(source: IndexSource, test: ValueTest): Condition {
  return { kind: 'not', condition: { kind: 'value', source, test } };
}

function providing(registry: Registry, test: ValueTest): Condition {
  return anyOf([
    typesWith(allTypes(registry), interfacesOf, test),
    { kind: 'value', source: { entries: 'object_provides', holds: 'text' }, test },
  ]);
}

function interfacesOf(type: ContentType): string[] {
  return [...type.provides, ...OF_ALL_CONTENT, ...(type.container ? OF_CONTAINERS : [])];
}
