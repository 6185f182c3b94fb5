import type { VNode } from 'preact';

export const SEARCH_TEXT = 'SearchableText';

interface SearchBoxProps {
  readonly label: string;
  readonly text?: string;
  /** The name of the button, which shows only an icon. The label unless given. */
  readonly button?: string;
}

export function SearchForm({ action, ...box }: SearchBoxProps & { readonly action: string }): VNode {
  return (
    <search aria-label={box.label}>
      <form class="search-form" action={action}>
        <SearchBox {...box} />
      </form>
    </search>
  );
}

/** For a form that has more fields. */
export function SearchBox({ label, text, button = label }: SearchBoxProps): VNode {
  return (
    <>
      <input type="search" name={SEARCH_TEXT} value={text} aria-label={label} placeholder={label} />
      <button type="submit" class="search-button" aria-label={button} />
    </>
  );
}
