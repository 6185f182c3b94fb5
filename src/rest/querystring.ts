import { OPERATOR_PREFIX } from '../catalog/operator.ts';
import { type QueryField, queryFields } from '../catalog/query-fields.ts';
import { uniqueValues } from '../catalog/search.ts';
import type { Call, Service } from '../http/route.ts';
import type { JsonObject } from '../kernel/json.ts';
import { type Term, toTerm } from '../schema/vocabulary.ts';
import { can } from '../security/check.ts';
import { VIEW } from '../security/permissions.ts';
import { urlOf } from '../site/address.ts';
import { openVocabulary, vocabularyPoint } from '../site/vocabularies.ts';

/** What a query builder offers for Collections and listing blocks. */
export const querystringService: Service = {
  name: '@querystring',
  method: 'GET',
  permission: VIEW,
  async handle(call) {
    const { scope, context } = call;
    const indexes: [string, JsonObject][] = [];
    for (const field of queryFields(scope.site.registry)) {
      indexes.push([field.name, serializeIndex(field, await termsOf(call, field))]);
    }
    return {
      '@id': `${urlOf(scope.address, context.item.path)}/@querystring`,
      indexes: Object.fromEntries(indexes),
      sortable_indexes: Object.fromEntries(indexes.filter(([, index]) => index.sortable)),
    };
  },
};

/** Too many to list. Clients search them through `@vocabularies`. */
const SEARCHED = ['Users', 'Groups', 'Principals', 'Catalog'].map((name) => `plone.app.vocabularies.${name}`);

/** Each with its title and the widget for its value. */
const OPERATORS: Readonly<Record<string, readonly [string, string | null]>> = {
  'boolean.isFalse': ['No', null],
  'boolean.isTrue': ['Yes', null],
  'date.afterRelativeDate': ['After a day counted from today', 'RelativeDateWidget'],
  'date.afterToday': ['After today', null],
  'date.beforeRelativeDate': ['Before a day counted from today', 'RelativeDateWidget'],
  'date.beforeToday': ['Before today', null],
  'date.between': ['Between dates', 'DateRangeWidget'],
  'date.largerThan': ['After date', 'DateWidget'],
  'date.largerThanRelativeDate': ['Within the last days', 'RelativeDateWidget'],
  'date.lessThan': ['Before date', 'DateWidget'],
  'date.lessThanRelativeDate': ['Within the next days', 'RelativeDateWidget'],
  'date.today': ['Today', null],
  'int.is': ['Equals', 'StringWidget'],
  'int.largerThan': ['At least', 'StringWidget'],
  'int.lessThan': ['At most', 'StringWidget'],
  'reference.is': ['Is', 'ReferenceWidget'],
  'selection.all': ['Matches all of', 'MultipleSelectionWidget'],
  'selection.any': ['Matches any of', 'MultipleSelectionWidget'],
  'selection.none': ['Matches none of', 'MultipleSelectionWidget'],
  'string.absolutePath': ['Absolute path', 'ReferenceWidget'],
  'string.contains': ['Contains', 'StringWidget'],
  'string.currentUser': ['The reader', null],
  'string.is': ['Is', 'StringWidget'],
  'string.isNot': ['Is not', 'StringWidget'],
  'string.path': ['Navigation path', 'ReferenceWidget'],
  'string.relativePath': ['Relative path', 'RelativePathWidget'],
  'string.showInactive': ['To these roles', 'MultipleSelectionWidget'],
};

function serializeIndex(field: QueryField, terms: readonly Term[]): JsonObject {
  const operators = field.operators.map((name): [string, JsonObject] => {
    const [title, widget] = OPERATORS[name] ?? [name, 'StringWidget'];
    const operation = OPERATOR_PREFIX + name;
    return [operation, { description: null, operation, title, widget }];
  });
  return {
    description: field.description ?? '',
    enabled: field.enabled ?? true,
    fetch_vocabulary: true,
    group: field.group,
    operations: operators.map(([name]) => name),
    operators: Object.fromEntries(operators),
    sortable: field.sortable ?? false,
    title: field.title,
    values: Object.fromEntries(terms.map(({ value, title }) => [value, { title }])),
    vocabulary: field.vocabulary ?? null,
  };
}

/** A vocabulary that is closed to the actor gives no values here either. */
async function termsOf({ scope, context }: Call, field: QueryField): Promise<readonly Term[]> {
  const { name, vocabulary, choices = [] } = field;
  if (field.offersIndexed) return (await uniqueValues(scope, name)).map(toTerm);
  if (vocabulary === undefined || SEARCHED.includes(vocabulary)) return choices;

  const definition = scope.site.registry.get(vocabularyPoint, vocabulary);
  if (!definition || !can(scope, definition.permission ?? VIEW, context.item)) return [];
  return (await openVocabulary(scope, vocabulary, context.item)).search('');
}
