import { isTypedIn } from '../editing/autosave.ts';
import { enhanceFile } from './file.tsx';
import { enhanceQuery } from './query.tsx';
import { enhanceRecurrence } from './recurrence.tsx';
import { enhanceLink, enhanceRelation } from './references.tsx';
import { enhanceRows } from './rows.ts';
import { enhanceTerms } from './terms.tsx';

/** By the name that `<Enhanced by>` gives on the server. */
const ENHANCERS: Readonly<Record<string, (wrapper: HTMLElement, options: never) => void>> = {
  file: enhanceFile,
  link: enhanceLink,
  query: enhanceQuery,
  recurrence: enhanceRecurrence,
  relation: enhanceRelation,
  rows: enhanceRows,
  terms: enhanceTerms,
};

/** A field that has been typed in before this script came stays plain, with what it holds. */
export function enhanceWidget(wrapper: HTMLElement): void {
  const { enhancer = '', options = '{}' } = wrapper.dataset;
  if (!isTypedIn(wrapper)) ENHANCERS[enhancer]?.(wrapper, JSON.parse(options) as never);
}
