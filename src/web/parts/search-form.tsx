import type { VNode } from 'preact';

export const SEARCH_TEXT = 'SearchableText';

interface SearchFormProps {
  readonly action: string;
  readonly label: string;
  readonly text?: string;
}

export function SearchForm({ action, label, text }: SearchFormProps): VNode {
  return (
    <search aria-label={label}>
      <form class="search-form" action={action}>
        <input type="search" name={SEARCH_TEXT} value={text} aria-label={label} placeholder={label} />
        <button type="submit">Search</button>
      </form>
    </search>
  );
}
