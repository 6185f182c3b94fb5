import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { foldText } from '../../../src/kernel/text.ts';
import { announce } from '../../shared/announce.ts';
import { useAnswer } from '../pickers/use-answer.ts';
import { t } from '../t.ts';
import { Chips, type Option } from './chips.tsx';
import { Entries, type PlainField, replaceControls } from './mount.tsx';

export interface TermsOptions {
  readonly chosen: readonly Option[];
  /** Gives terms when the text to search for is added. Without it, the plain control lists them all. */
  readonly url?: string;
  readonly multiple?: boolean;
  /** Any text will do, and the terms are suggestions. */
  readonly free?: boolean;
}

interface Props extends TermsOptions {
  readonly field: PlainField;
  readonly listed: readonly Option[];
  /** The entry is one text with a line for each term. */
  readonly asLines: boolean;
}

const MOST_SHOWN = 50;

export function enhanceTerms(wrapper: HTMLElement, options: TermsOptions): void {
  const listed = [...wrapper.querySelectorAll<HTMLInputElement>('option, [type="checkbox"]')]
    .filter(({ value }) => value !== '')
    .map((each) => ({ value: each.value, label: (each.closest('.option') ?? each).textContent ?? '' }));
  if (!options.url && listed.length === 0) return;
  const asLines = wrapper.querySelector('textarea') !== null;
  replaceControls(wrapper, (field) => <Terms {...options} field={field} listed={listed} asLines={asLines} />);
}

/** The combobox of the ARIA Authoring Practices, with a list of what has been chosen where that can be several. */
function Terms({ field, listed, asLines, url, multiple, free, ...initial }: Props): VNode {
  const [chosen, setChosen] = useState(initial.chosen);
  /** Undefined while the list is closed. */
  const [text, setText] = useState<string>();
  const [active, setActive] = useState(-1);
  const { found, error, isCurrent } = useTerms(url, listed, text);
  const typed = free && text?.trim() ? { value: text.trim(), label: text.trim() } : undefined;
  const isNew = (option: Option): boolean =>
    !multiple ||
    !chosen.some(
      ({ value, label }) => value === option.value || (free && value === label && label === option.label),
    );
  const offered = found.filter(isNew).slice(0, MOST_SHOWN);
  const isOpen = text !== undefined && offered.length > 0;
  const { id } = field.attributes;
  useEffect(() => document.getElementById(`${id}-${active}`)?.scrollIntoView({ block: 'nearest' }), [active]);

  const search = (next: string | undefined): void => {
    setText(next);
    setActive(-1);
  };
  const choose = (option: Option | undefined): void => {
    search(undefined);
    if (!option || !isNew(option)) return;
    setChosen(multiple ? [...chosen, option] : [option]);
    if (multiple) announce(t('“{title}” has been added.', { title: option.label }));
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.isComposing) return;
    if (event.key === 'ArrowDown' || event.key === 'ArrowUp') {
      setText(text ?? '');
      setActive(Math.max(0, Math.min(active + (event.key === 'ArrowDown' ? 1 : -1), offered.length - 1)));
    } else if (event.key === 'Enter') {
      const option = offered[active] ?? typed ?? (isCurrent && text ? offered[0] : undefined);
      if (option) choose(option);
    } else if (event.key === 'Escape' && text !== undefined) search(undefined);
    else return;
    event.preventDefault();
  };
  const onInput = (next: string): void => {
    search(next);
    if (!multiple && next === '') setChosen([]);
  };
  // A tag that is still being typed belongs in the draft too.
  const values = [...chosen, ...(typed && isNew(typed) ? [typed] : [])].map(({ value }) => value);

  return (
    <>
      <Entries name={field.name} values={asLines ? [values.join('\n')] : values} />
      {multiple && (
        <Chips
          options={chosen}
          focusAfter={id}
          onRemove={(gone) => setChosen(chosen.filter((each) => each !== gone))}
        />
      )}
      <div class="combobox">
        <input
          {...field.attributes}
          type="text"
          role="combobox"
          autocomplete="off"
          aria-autocomplete="list"
          aria-expanded={isOpen}
          aria-controls={`${id}-list`}
          aria-activedescendant={isOpen && offered[active] ? `${id}-${active}` : undefined}
          placeholder={free ? t('Type to search or add') : t('Type to search')}
          value={multiple ? (text ?? '') : text || (chosen[0]?.label ?? '')}
          onInput={({ currentTarget }) => onInput(currentTarget.value)}
          onKeyDown={onKeyDown}
          onClick={({ currentTarget }) => {
            if (text === undefined) currentTarget.select();
            setText(text ?? '');
          }}
          onBlur={() => choose(typed)}
        />
        <div
          id={`${id}-list`}
          role="listbox"
          aria-label={field.label}
          tabIndex={-1}
          hidden={!isOpen}
          onMouseDown={(event) => event.preventDefault()}
        >
          {offered.map((option, index) => (
            // biome-ignore lint/a11y/useKeyWithClickEvents: the input keeps the focus and takes the keys
            <div
              key={option.value}
              id={`${id}-${index}`}
              role="option"
              tabIndex={-1}
              aria-selected={index === active}
              onClick={() => choose(option)}
            >
              {option.label}
            </div>
          ))}
        </div>
        <div role="status">
          {text && isCurrent && !isOpen && !free && <p class="formHelp">{error ?? t('Nothing matches.')}</p>}
        </div>
      </div>
    </>
  );
}

function useTerms(
  url: string | undefined,
  listed: readonly Option[],
  text: string | undefined,
): { found: readonly Option[]; error?: string; isCurrent: boolean } {
  const asked = url && text !== undefined ? url + encodeURIComponent(text.trim()) : undefined;
  const { result, ...state } = useAnswer<{ items: { token: string; title: string }[] }>(
    asked,
    text ? 150 : 0,
  );
  if (url)
    return {
      ...state,
      found: result?.items.map(({ token, title }) => ({ value: token, label: title })) ?? [],
    };
  const wanted = foldText(text?.trim() ?? '');
  return { ...state, found: listed.filter(({ label }) => foldText(label).includes(wanted)) };
}
