import { toList } from '../kernel/json.ts';
import { dateOperators } from './date-operators.ts';
import { type Criterion, isBlank, type OperatorDefinition, ploneOperators } from './operator.ts';
import { pathOperators } from './path-operators.ts';
import type { CatalogQuery } from './query.ts';
import { asPrefixes } from './text-parser.ts';

/** All of Plone's operators, for the core to register. */
export const stockOperators: readonly OperatorDefinition[] = [
  ...ploneOperators({
    'string.is': equals,
    'string.isNot': excludes,
    'string.contains': contains,
    'string.currentUser': ({ index }, { actor }) => ({ [index]: toList(actor.id) }),
    'string.currentUID': ({ index }, _scope, context) => ({ [index]: context.uid }),
    'string.showInactive': ({ value }, { actor }) => ({
      show_inactive: actor.roles.some((role) => toList(value).includes(role)),
    }),

    'list.contains': equals,
    'selection.is': equals,
    'selection.any': equals,
    'selection.all': ({ index, value }) => ({ [index]: { query: toList(value), operator: 'and' } }),
    'selection.none': excludes,

    'boolean.isTrue': ({ index }) => ({ [index]: true }),
    'boolean.isFalse': ({ index }) => ({ [index]: false }),

    'int.is': (row) => compares(row),
    'intselection.is': (row) => compares(row),
    'int.lessThan': (row) => compares(row, 'max'),
    'int.largerThan': (row) => compares(row, 'min'),
  }),
  ...dateOperators,
  ...pathOperators,
];

function equals({ index, value }: Criterion): CatalogQuery {
  return { [index]: toList(value) };
}

function excludes({ index, value }: Criterion): CatalogQuery {
  return { [index]: { not: toList(value) } };
}

/** Search boxes send what has been typed so far, so each word of `SearchableText` may go on. */
function contains(row: Criterion): CatalogQuery {
  const { index, value } = row;
  return index === 'SearchableText' && typeof value === 'string'
    ? { [index]: asPrefixes(value) }
    : equals(row);
}

/** Both ends count, as in Plone: "less than 3" finds 3. */
function compares({ index, value }: Criterion, range?: 'min' | 'max'): CatalogQuery {
  return isBlank(value) ? {} : { [index]: { query: value, range } };
}
