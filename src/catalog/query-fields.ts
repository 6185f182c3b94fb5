import { own } from '../kernel/json.ts';
import type { Registry } from '../kernel/registry.ts';
import { allTypes } from '../schema/content-type.ts';
import type { Field } from '../schema/field.ts';
import { defineSetting, type Setting, settingValue } from '../site/settings.ts';
import type { Site } from '../site/site.ts';
import { type IndexDefinition, indexPoint } from './definitions.ts';
import { indexesOf } from './indexes.ts';

/** An index as a query builder offers it. */
export interface QueryField {
  readonly name: string;
  readonly title: string;
  readonly description?: string;
  readonly group: string;
  /** The ends of Plone's names for them, such as `string.is`. */
  readonly operators: readonly string[];
  /** False: editors can't filter by it, though they may sort by it. */
  readonly enabled?: boolean;
  readonly sortable?: boolean;
  /** Where the values to choose from come from: a named vocabulary, a field's choices, or the index itself. */
  readonly vocabulary?: string;
  readonly choices?: Field['choices'];
  readonly offersIndexed?: boolean;
}

const TEXT = ['string.contains'];
const EXACT = ['string.is', 'string.isNot'];
const ONE_OF = ['selection.any', 'selection.none'];
const SOME_OF = ['selection.any', 'selection.all', 'selection.none'];
const NUMBER = ['int.is', 'int.lessThan', 'int.largerThan'];
const FLAG = ['boolean.isTrue', 'boolean.isFalse'];
const PATH = ['string.absolutePath', 'string.path', 'string.relativePath'];
const DATE = [
  'date.lessThan',
  'date.largerThan',
  'date.between',
  'date.lessThanRelativeDate',
  'date.largerThanRelativeDate',
  'date.today',
  'date.beforeToday',
  'date.afterToday',
  'date.beforeRelativeDate',
  'date.afterRelativeDate',
];

const BY_KIND: Readonly<Record<IndexDefinition['kind'], readonly string[]>> = {
  field: EXACT,
  keyword: SOME_OF,
  number: NUMBER,
  boolean: FLAG,
  date: DATE,
  text: TEXT,
  dateRange: [],
};

const SORTS = { sortable: true };
const OFF = { enabled: false };
const text = inGroup('Text');
const date = inGroup('Dates');
const metadata = inGroup('Metadata');

const STOCK: readonly QueryField[] = [
  text('Title', 'Title', TEXT),
  text('Description', 'Description', TEXT),
  text('SearchableText', 'Searchable text', TEXT),
  text('Subject', 'Tag', SOME_OF, from('Keywords')),
  text('sortable_title', 'Sortable Title', [...TEXT, ...EXACT], { ...OFF, ...SORTS }),

  date('created', 'Creation date', DATE, SORTS),
  date('modified', 'Modification date', DATE, SORTS),
  date('effective', 'Effective date', DATE, SORTS),
  date('expires', 'Expiration date', DATE, SORTS),
  date('start', 'Event start date', DATE, SORTS),
  date('end', 'Event end date', DATE, SORTS),
  date('effectiveRange', 'Effective range', [], OFF),

  metadata('Creator', 'Creator', ['string.currentUser', ...ONE_OF], { ...from('Users'), ...SORTS }),
  metadata('getId', 'Short name (id)', EXACT, SORTS),
  metadata('path', 'Location', PATH),
  metadata('portal_type', 'Type', ONE_OF, from('ReallyUserFriendlyTypes')),
  metadata('review_state', 'Review state', ONE_OF, { ...from('WorkflowStates'), ...SORTS }),
  metadata('show_inactive', 'Show Inactive', ['string.showInactive'], from('Roles')),
  metadata('getObjPositionInParent', 'Order in folder', NUMBER, { ...OFF, ...SORTS }),
  metadata('getRawRelatedItems', 'Related To', ['reference.is'], OFF),
  metadata('isDefaultPage', 'Default Page', FLAG, OFF),
  metadata('isFolderish', 'Folder-like', FLAG, OFF),
];

/** They serve Pleach's own code, and would only puzzle an editor. */
const INTERNAL = ['Date', 'Language', 'block_types', 'sync_uid'];

const RECORDS = 'plone.app.querystring.field';

/** The query fields that Plone names otherwise than their indexes. */
const INDEXES: Readonly<Record<string, string>> = {
  isDefaultPage: 'is_default_page',
  isFolderish: 'is_folderish',
};

/** With these a site retitles a stock field, or hides it from editors. */
export const queryFieldSettings: readonly Setting[] = STOCK.flatMap(({ name, title, enabled = true }) => [
  defineSetting(`${RECORDS}.${name}.title`, { kind: 'TextLine', title: 'Title' }, title),
  defineSetting(`${RECORDS}.${name}.enabled`, { kind: 'Bool', title: 'Enabled' }, enabled),
]);

/** Plone's query fields, then one for each further index that the site has. */
export function queryFields(site: Site): readonly QueryField[] {
  return site.registry.derive(compileFields).map((field) => {
    const title = settingValue(site, `${RECORDS}.${field.name}.title`);
    const enabled = settingValue(site, `${RECORDS}.${field.name}.enabled`);
    return {
      ...field,
      ...(typeof title === 'string' && { title }),
      ...(typeof enabled === 'boolean' && { enabled }),
    };
  });
}

export function indexOfField(name: string): string {
  return own(INDEXES, name) ?? name;
}

function compileFields(registry: Registry): QueryField[] {
  const described = new Set([...STOCK.map(({ name }) => indexOfField(name)), ...INTERNAL]);
  const indexes = indexesOf(registry);
  return [
    ...STOCK.filter(({ name }) => name === 'show_inactive' || indexes.has(indexOfField(name))),
    ...registry
      .all(indexPoint)
      .filter(({ name }) => !described.has(name))
      .map((index) => fieldForIndex(registry, index)),
  ];
}

/** The field that feeds the index lends its title and its terms. */
function fieldForIndex(registry: Registry, index: IndexDefinition): QueryField {
  const { name, kind } = index;
  const source = (index.kind !== 'dateRange' && index.field) || name;
  const field = allTypes(registry)
    .map((type) => type.fields[source])
    .find((each) => each !== undefined && each.readPermission === undefined);
  const vocabulary = field?.vocabulary ?? field?.valueType?.vocabulary;
  const choices = field?.choices ?? field?.valueType?.choices;
  const hasTerms = vocabulary !== undefined || choices !== undefined;
  return {
    name,
    title: field?.title ?? name,
    description: field?.description,
    group: kind === 'date' || kind === 'dateRange' ? 'Dates' : kind === 'text' ? 'Text' : 'Metadata',
    operators: kind === 'field' && hasTerms ? ONE_OF : BY_KIND[kind],
    enabled: kind !== 'dateRange',
    sortable: kind !== 'keyword' && indexesOf(registry).get(name)?.sortBy !== undefined,
    vocabulary,
    choices,
    offersIndexed: kind === 'keyword' && !hasTerms,
  };
}

function inGroup(
  group: string,
): (name: string, title: string, operators: readonly string[], more?: Partial<QueryField>) => QueryField {
  return (name, title, operators, more) => ({ name, title, group, operators, ...more });
}

function from(vocabulary: string): Partial<QueryField> {
  return { vocabulary: `plone.app.vocabularies.${vocabulary}` };
}
