import { announce } from '../shared/announce.ts';
import { create, idOf, setAttributes } from '../shared/dom.ts';
import { settings } from '../shared/settings.ts';

/** What `@@ajax-search` answers. */
interface Suggestions {
  readonly total: number;
  readonly items: readonly { readonly title: string; readonly description: string; readonly url: string }[];
  /** The total in words. */
  readonly summary: string;
  readonly all: { readonly title: string; readonly url: string };
}

const FEWEST_CHARACTERS = 2;
/** The pause in typing after which it asks, in milliseconds. */
const PAUSE = 150;

/** Makes a search box a combobox that suggests pages. Enter with none chosen sends the form, as without script. */
export function suggestIn(input: HTMLInputElement): undefined {
  const { form } = input;
  if (!form || !settings().liveSearch) return;

  const list = create('div', { role: 'listbox', 'aria-label': input.ariaLabel ?? undefined });
  const note = create('p');
  const popup = create('div', { class: 'livesearch-results', hidden: '' }, list, note);
  form.append(popup);
  setAttributes(input, {
    role: 'combobox',
    autocomplete: 'off',
    'aria-autocomplete': 'list',
    'aria-controls': idOf(list),
    'aria-expanded': false,
  });

  let options: HTMLAnchorElement[] = [];
  let active: HTMLAnchorElement | undefined;
  let pending: AbortController | undefined;

  const activate = (chosen?: HTMLAnchorElement): void => {
    active = chosen;
    for (const option of options) option.ariaSelected = String(option === chosen);
    setAttributes(input, { 'aria-activedescendant': chosen && idOf(chosen) });
    chosen?.scrollIntoView({ block: 'nearest' });
  };
  const toggle = (isOpen: boolean): void => {
    popup.hidden = !isOpen;
    input.ariaExpanded = String(isOpen && options.length > 0);
    activate();
  };
  const close = (): void => {
    pending?.abort();
    toggle(false);
  };
  const show = (found: Suggestions): void => {
    options = optionsFor(found);
    list.replaceChildren(...options);
    list.hidden = options.length === 0;
    note.textContent = list.hidden ? found.summary : '';
    toggle(true);
    announce(found.summary);
  };
  const ask = (): void => {
    const text = input.value.trim();
    pending?.abort();
    activate();
    if (text.length < FEWEST_CHARACTERS) {
      close();
      return;
    }

    pending = new AbortController();
    const { signal } = pending;
    const url = `${form.action.replace(/[^/]*$/, '@@ajax-search')}?SearchableText=${encodeURIComponent(text)}`;
    setTimeout(() => fetchSuggestions(url, signal).then(show, () => signal.aborted || close()), PAUSE);
  };

  input.addEventListener('input', ask);
  input.addEventListener('blur', close);
  // The focus stays in the box, so the list is still there when the click lands.
  popup.addEventListener('mousedown', (event) => event.preventDefault());
  input.addEventListener('keydown', (event) => {
    const { key } = event;
    if (event.isComposing) return;
    if (key === 'ArrowDown' && popup.hidden) ask();
    else if (key === 'ArrowDown') activate(options[active ? options.indexOf(active) + 1 : 0]);
    else if (key === 'ArrowUp' && !popup.hidden)
      activate(options[(active ? options.indexOf(active) : options.length) - 1]);
    else if (key === 'Escape' && !popup.hidden) close();
    else if (key === 'Enter' && active) active.click();
    else return;
    event.preventDefault();
  });
}

async function fetchSuggestions(url: string, signal: AbortSignal): Promise<Suggestions> {
  const response = await fetch(url, { signal, headers: { accept: 'application/json' } });
  if (!response.ok) throw new Error(`${url} answered ${response.status}.`);
  return response.json();
}

function optionsFor({ total, items, all }: Suggestions): HTMLAnchorElement[] {
  if (total === 0) return [];
  return [...items, { ...all, description: '' }].map(({ title, description, url }) =>
    create(
      'a',
      { role: 'option', href: url, tabindex: -1 },
      create('b', {}, title),
      ' ',
      create('span', {}, description),
    ),
  );
}
