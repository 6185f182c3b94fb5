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
    for (const field of queryFields(scope.site)) {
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

/** Each with its title, the widget for its value, and Plone's name for the function behind it. */
const OPERATORS: Readonly<Record<string, readonly [string, string | null, string]>> = {
  'boolean.isFalse': ['No', null, 'isFalse'],
  'boolean.isTrue': ['Yes', null, 'isTrue'],
  'date.afterRelativeDate': ['After relative Date', 'RelativeDateWidget', 'afterRelativeDate'],
  'date.afterToday': ['After today', null, 'afterToday'],
  'date.beforeRelativeDate': ['Before relative Date', 'RelativeDateWidget', 'beforeRelativeDate'],
  'date.beforeToday': ['Before today', null, 'beforeToday'],
  'date.between': ['Between dates', 'DateRangeWidget', 'dateBetween'],
  'date.largerThan': ['After date', 'DateWidget', 'dateLargerThan'],
  'date.largerThanRelativeDate': ['Within last', 'RelativeDateWidget', 'moreThanRelativeDate'],
  'date.lessThan': ['Before date', 'DateWidget', 'dateLessThan'],
  'date.lessThanRelativeDate': ['Within next', 'RelativeDateWidget', 'lessThanRelativeDate'],
  'date.today': ['Today', null, 'today'],
  'int.is': ['Equals', 'StringWidget', 'intEqual'],
  'int.largerThan': ['Larger than', 'StringWidget', 'intLargerThan'],
  'int.lessThan': ['Less than', 'StringWidget', 'intLessThan'],
  'reference.is': ['Equals', 'ReferenceWidget', 'referenceIs'],
  'selection.all': ['Matches all of', 'MultipleSelectionWidget', 'all'],
  'selection.any': ['Matches any of', 'MultipleSelectionWidget', 'contains'],
  'selection.none': ['Matches none of', 'MultipleSelectionWidget', 'excludes'],
  'string.absolutePath': ['Absolute path', 'ReferenceWidget', 'absolutePath'],
  'string.contains': ['Contains', 'StringWidget', 'contains'],
  'string.currentUser': ['Current logged in user', null, 'currentUser'],
  'string.is': ['Is', 'StringWidget', 'equal'],
  'string.isNot': ['Is not', 'StringWidget', 'excludes'],
  'string.path': ['Navigation path', 'ReferenceWidget', 'navigationPath'],
  'string.relativePath': ['Relative path', 'RelativePathWidget', 'relativePath'],
  'string.showInactive': ['Show Inactive', 'MultipleSelectionWidget', 'showInactive'],
};

function serializeIndex(field: QueryField, terms: readonly Term[]): JsonObject {
  const operators = field.operators.map((name): [string, JsonObject] => {
    const [title, widget, parser] = OPERATORS[name] ?? [name, 'StringWidget', name];
    const operation = `plone.app.querystring.queryparser._${parser}`;
    return [OPERATOR_PREFIX + name, { description: null, operation, title, widget }];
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
