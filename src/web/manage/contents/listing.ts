import type { CatalogQuery } from '../../../catalog/search.ts';
import { asPrefixes } from '../../../catalog/text-parser.ts';
import type { Call } from '../../../http/route.ts';
import { parseWholeNumber } from '../../../kernel/input.ts';
import { own } from '../../../kernel/json.ts';
import { msg } from '../../../kernel/translator.ts';
import { viewUrl } from '../step.tsx';

export const LIST_CONTENTS = 'List folder contents';
export const PAGE_SIZE = 50;

/** The titles of the columns that sort, by their index. */
export const COLUMNS: Readonly<Record<string, string>> = {
  sortable_title: msg('Title'),
  portal_type: msg('Type'),
  review_state: msg('State'),
  modified: msg('Modified'),
};

/** How the user looks at a folder. It travels in the query, through every action and back. */
export interface Listing {
  readonly text: string;
  readonly type: string;
  /** Empty for the folder's own order. */
  readonly sortOn: string;
  readonly descending: boolean;
  readonly start: number;
}

export function listingOf({ request: { query } }: Call): Listing {
  const sortOn = query.get('sort_on') ?? '';
  const isSorted = own(COLUMNS, sortOn) !== undefined;
  return {
    text: query.get('SearchableText')?.trim() ?? '',
    type: query.get('portal_type') ?? '',
    sortOn: isSorted ? sortOn : '',
    descending: isSorted && query.get('sort_order') === 'descending',
    start: parseWholeNumber(query.get('b_start') || 0, 'b_start'),
  };
}

export function parametersOf({ text, type, sortOn, descending, start }: Listing): URLSearchParams {
  const all = {
    SearchableText: text,
    portal_type: type,
    sort_on: sortOn,
    sort_order: descending ? 'descending' : '',
    b_start: start > 0 ? String(start) : '',
  };
  return new URLSearchParams(Object.entries(all).filter(([, value]) => value !== ''));
}

/** The URL of a view on the folder, with the present listing and any changes to it. */
export function listingUrl(call: Call, changes: Partial<Listing> = {}, view = 'folder_contents'): string {
  const query = String(parametersOf({ ...listingOf(call), ...changes }));
  return viewUrl(call, query ? `${view}?${query}` : view);
}

export function queryOf(call: Call): CatalogQuery {
  const { text, type, sortOn, descending } = listingOf(call);
  return {
    path: { query: call.context.item.path, depth: 1 },
    ...(text && { SearchableText: asPrefixes(text) }),
    ...(type && { portal_type: type }),
    sort_on: sortOn || 'getObjPositionInParent',
    sort_order: descending ? 'descending' : 'ascending',
  };
}
