import { type JsonObject, toList } from '../../../../src/kernel/json.ts';
import { type Criterion, QueryBuilder, useQueryOptions } from '../../pickers/query-builder.tsx';
import type { Index } from '../../pickers/query-value.tsx';
import { t } from '../../t.ts';
import { newId, objectOf } from '../format/model.ts';
import {
  Check,
  Checks,
  type Control,
  choice,
  list,
  type Options,
  Select,
  text,
  toggle,
} from './controls.tsx';

/** The criteria, the order and the size of the query under `key`. */
export function query(key: string): Control[] {
  const Criteria: Control = ({ data, change }) => {
    const { result } = useQueryOptions();
    // Old listings have their query's keys in the block itself.
    const queryIn = (block: JsonObject): JsonObject => {
      const { query: rows, sort_on, sort_order, limit, b_size, depth } = block;
      return objectOf(
        block[key] ?? (Array.isArray(rows) && { query: rows, sort_on, sort_order, limit, b_size, depth }),
      );
    };
    const edit = (changes: JsonObject): void =>
      change((old) => ({ ...old, [key]: { ...queryIn(old), ...changes } }));
    const stored = queryIn(data);
    const isReversed = stored.sort_order === 'descending' || stored.sort_order === 'reverse';
    return (
      <>
        <fieldset class="field">
          <legend>{t('Criteria')}</legend>
          <QueryBuilder
            value={toList(stored.query) as Criterion[]}
            onChange={(rows) => edit({ query: rows })}
          />
        </fieldset>
        <Select
          label={t('Sort by')}
          options={{ '': t('No particular order'), ...titlesOf(result?.sortable_indexes) }}
          value={stored.sort_on}
          onChange={(index) => edit({ sort_on: index || null })}
        />
        <Check
          label={t('Reverse the order')}
          isOn={isReversed}
          onToggle={() =>
            edit({ sort_order: isReversed ? 'ascending' : 'descending', sort_order_boolean: !isReversed })
          }
        />
      </>
    );
  };
  return [
    Criteria,
    text(`${key}.limit`, t('Most items in all'), { isNumber: true }),
    text(`${key}.b_size`, t('Items on each page'), { isNumber: true }),
  ];
}

export const SortOptions: Control = (props) => {
  const options = titlesOf(useQueryOptions().result?.sortable_indexes);
  return <Checks {...props} path="sortOnOptions" label={t('Visitors can sort by')} options={options} />;
};

const FacetField: Control = ({ data, change }) => {
  const indexes = Object.entries(useQueryOptions().result?.indexes ?? {}).filter(
    ([, { enabled, operations }]) =>
      enabled && operations.some((name) => /\.(?:selection\.any|date\.between|boolean\.isTrue)$/.test(name)),
  );
  const titles = titlesOf(Object.fromEntries(indexes));
  return (
    <Select
      label={t('Field')}
      options={{ '': t('Choose…'), ...titles }}
      value={objectOf(data.field).value ?? data.field}
      onChange={(value) => change((old) => ({ ...old, field: { value, label: titles[value] } }))}
    />
  );
};

export const facets = list('facets', {
  add: t('Add a filter'),
  title: (number) => t('Filter {number}', { number }),
  make: () => ({ '@id': newId(), type: 'selectFacet' }),
  controls: [
    FacetField,
    text('title', t('Label')),
    choice('type', t('Shown as'), { selectFacet: t('Menu'), checkboxFacet: t('Check boxes') }),
    toggle('advanced', t('Put it under “More filters”')),
  ],
});

function titlesOf(indexes: Readonly<Record<string, Index>> = {}): Options {
  return Object.fromEntries(Object.entries(indexes).map(([name, { title }]) => [name, title]));
}
