import type { CatalogQuery } from '../catalog/query.ts';
import { readBoolean, readInteger, readNumber } from '../catalog/query-values.ts';

type Converter = (text: string, name: string) => unknown[];

/** Zope's hints, as in `depth:int`. The rest, such as `list`, `record` and `date`, say nothing that an index needs. */
const HINTS = new Map<string, Converter>([
  ['int', (text, name) => [readInteger(text, name)]],
  ['long', (text, name) => [readNumber(text, name)]],
  ['float', (text, name) => [readNumber(text, name)]],
  ['boolean', (text, name) => [readBoolean(text, name) === 1]],
  ['tokens', (text) => text.match(/\S+/g) ?? []],
  ['lines', (text) => text.match(/[^\r\n]+/g) ?? []],
]);

/**
 * Reads a catalog query from a URL. A repeated name gives a list, and dots give a record:
 * `path=/a&path.depth=1` is `{ path: { query: '/a', depth: '1' } }`.
 */
export function readCatalogQuery(parameters: URLSearchParams): CatalogQuery {
  const records = new Map<string, Map<string, unknown[]>>();
  for (const [key, text] of parameters) {
    const [name = '', ...hints] = key.split(':');
    if (text === '' && hints.includes('ignore_empty')) continue;
    const convert = hints.map((hint) => HINTS.get(hint)).find((each) => each !== undefined);

    const [index = '', option = 'query'] = name.split('.');
    const record = records.get(index) ?? new Map<string, unknown[]>();
    record.set(option, (record.get(option) ?? []).concat(convert ? convert(text, name) : [text]));
    records.set(index, record);
  }
  return Object.fromEntries([...records].map(([index, record]) => [index, simplestForm(record)]));
}

function simplestForm(record: ReadonlyMap<string, readonly unknown[]>): unknown {
  const options = Object.fromEntries(
    [...record].map(([option, values]) => [option, values.length === 1 ? values[0] : values]),
  );
  return record.size === 1 && record.has('query') ? options.query : options;
}
