import { defineSetting, field } from '../../index.ts';

export const MANAGE = 'Manage portal';

export const servesSearch = defineSetting(
  'pleach.opensearch.serves_search',
  field.bool({
    title: 'Search with this index',
    description: 'Otherwise it is only kept up to date, and the built-in search answers.',
  }),
  true,
);

export const searchTimeout = defineSetting(
  'pleach.opensearch.search_timeout',
  field.int({
    title: 'Time limit of a search',
    description: 'In milliseconds. After that, the built-in search answers.',
    required: true,
    min: 10,
    max: 30_000,
  }),
  1000,
);
