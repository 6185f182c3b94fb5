import { OPERATOR_PREFIX } from '../catalog/operator.ts';
import { type QueryField, queryFields } from '../catalog/query-fields.ts';
import { uniqueValues } from '../catalog/search.ts';
import type { Call, Service } from '../http/route.ts';
import type { JsonObject } from '../kernel/json.ts';
import { msg } from '../kernel/translator.ts';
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
      indexes.push([field.name, serializeIndex(call, field, await termsOf(call, field))]);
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
  'boolean.isFalse': [msg('No'), null, 'isFalse'],
  'boolean.isTrue': [msg('Yes'), null, 'isTrue'],
  'date.afterRelativeDate': [msg('After relative Date'), 'RelativeDateWidget', 'afterRelativeDate'],
  'date.afterToday': [msg('After today'), null, 'afterToday'],
  'date.beforeRelativeDate': [msg('Before relative Date'), 'RelativeDateWidget', 'beforeRelativeDate'],
  'date.beforeToday': [msg('Before today'), null, 'beforeToday'],
  'date.between': [msg('Between dates'), 'DateRangeWidget', 'dateBetween'],
  'date.largerThan': [msg('After date'), 'DateWidget', 'dateLargerThan'],
  'date.largerThanRelativeDate': [msg('Within last'), 'RelativeDateWidget', 'moreThanRelativeDate'],
  'date.lessThan': [msg('Before date'), 'DateWidget', 'dateLessThan'],
  'date.lessThanRelativeDate': [msg('Within next'), 'RelativeDateWidget', 'lessThanRelativeDate'],
  'date.today': [msg('Today'), null, 'today'],
  'int.is': [msg('Equals'), 'StringWidget', 'intEqual'],
  'int.largerThan': [msg('Larger than'), 'StringWidget', 'intLargerThan'],
  'int.lessThan': [msg('Less than'), 'StringWidget', 'intLessThan'],
  'reference.is': [msg('Equals'), 'ReferenceWidget', 'referenceIs'],
  'selection.all': [msg('Matches all of'), 'MultipleSelectionWidget', 'all'],
  'selection.any': [msg('Matches any of'), 'MultipleSelectionWidget', 'contains'],
  'selection.none': [msg('Matches none of'), 'MultipleSelectionWidget', 'excludes'],
  'string.absolutePath': [msg('Absolute path'), 'ReferenceWidget', 'absolutePath'],
  'string.contains': [msg('Contains'), 'StringWidget', 'contains'],
  'string.currentUser': [msg('Current logged in user'), null, 'currentUser'],
  'string.is': [msg('Is'), 'StringWidget', 'equal'],
  'string.isNot': [msg('Is not'), 'StringWidget', 'excludes'],
  'string.path': [msg('Navigation path'), 'ReferenceWidget', 'navigationPath'],
  'string.relativePath': [msg('Relative path'), 'RelativePathWidget', 'relativePath'],
  'string.showInactive': [msg('Show Inactive'), 'MultipleSelectionWidget', 'showInactive'],
};

function serializeIndex({ t }: Call, field: QueryField, terms: readonly Term[]): JsonObject {
  const operators = field.operators.map((name): [string, JsonObject] => {
    const [title, widget, parser] = OPERATORS[name] ?? [name, 'StringWidget', name];
    const operation = `plone.app.querystring.queryparser._${parser}`;
    return [OPERATOR_PREFIX + name, { description: null, operation, title: t(title), widget }];
  });
  return {
    description: t(field.description ?? ''),
    enabled: field.enabled ?? true,
    fetch_vocabulary: true,
    group: t(field.group),
    operations: operators.map(([name]) => name),
    operators: Object.fromEntries(operators),
    sortable: field.sortable ?? false,
    title: t(field.title),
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
