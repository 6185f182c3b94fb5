/** The parameter that asks for a page without its frame. */
const BARE = 'ajax_load';
const LINKING = ['href', 'src', 'action', 'formaction'];

export interface Fetched {
  readonly ok: boolean;
  readonly text: string;
  /** Holds what the filter has picked. */
  readonly part: HTMLElement;
}

/** Loads a page of this site to show within another. `filter` picks the elements; the content is taken without one. */
export async function fetchHtml(
  address: string,
  filter: string | undefined,
  init?: RequestInit,
): Promise<Fetched> {
  const url = new URL(address, location.href);
  url.searchParams.set(BARE, String(Date.now()));
  const response = await fetch(url, { ...init, mode: 'same-origin' });
  const { ok, status, headers } = response;
  // An upload always has a disposition. Its HTML is nobody's to vouch for, so it must never enter a page.
  const isPage = headers.get('content-type')?.startsWith('text/html') && !headers.has('content-disposition');
  if (!isPage || status >= 500) throw new Error(`${address} gave no page, but ${status}.`);

  const text = await response.text();
  const page = new DOMParser().parseFromString(text, 'text/html');
  rebase(page, response.url);
  const part = document.createElement('div');
  part.append(...pick(page, filter));
  return { ok, text, part };
}

/** jQuery takes `[name=form.button.Cancel]`, for which CSS wants quotes. */
export function asCss(selector: string): string {
  return selector.replace(/=([^\]"'\s]+)\]/g, '="$1"]');
}

function pick(page: Document, filter: string | undefined): Node[] {
  if (!filter && !page.getElementById('content')) return [...page.body.childNodes];
  const found = [...page.querySelectorAll(asCss(filter ?? '#global_statusmessage > *, #content > *'))];
  return found.filter((element) => !found.some((other) => other !== element && other.contains(element)));
}

/** Links must lead where they did on their own page, and to pages with a frame. */
function rebase(page: Document, base: string): void {
  const resolve = (value: string): string => {
    if (value.startsWith('#') || !URL.canParse(value, base)) return value;
    const url = new URL(value, base);
    if (url.searchParams.has(BARE)) url.searchParams.delete(BARE);
    return url.href;
  };
  for (const form of page.querySelectorAll('form:not([action])')) form.setAttribute('action', '');
  for (const name of LINKING) {
    for (const element of page.querySelectorAll(`[${name}]`)) {
      element.setAttribute(name, resolve(element.getAttribute(name) ?? ''));
    }
  }
  for (const input of page.querySelectorAll<HTMLInputElement>(`input[type=hidden][value*="${BARE}="]`)) {
    input.value = resolve(input.value);
  }
}
