import { create } from '../../shared/dom.ts';
import { t } from '../t.ts';

/** The draft in its real view, beside the form or, on a narrow screen, in its place. */
export class Preview {
  readonly #form: HTMLFormElement;
  readonly #url: string;
  #pane: HTMLElement | undefined;
  #loading: AbortController | undefined;

  constructor(form: HTMLFormElement, url: string) {
    this.#form = form;
    this.#url = url;
  }

  get isOpen(): boolean {
    return this.#pane !== undefined;
  }

  open(): void {
    const frame = create('iframe', { title: t('Preview'), src: this.#url });
    frame.addEventListener('load', () => keepInPlace(frame.contentDocument));
    this.#pane = create('div', { class: 'edit-pane edit-preview' }, frame);
    this.#form.append(this.#pane);
  }

  close(): void {
    this.#pane?.remove();
    this.#pane = undefined;
  }

  /** Swaps the content alone, so that the page neither flickers nor scrolls. */
  async refresh(): Promise<void> {
    const frame = this.#pane?.querySelector('iframe');
    if (!frame) return;
    this.#loading?.abort();
    this.#loading = new AbortController();
    try {
      const response = await fetch(this.#url, {
        headers: { accept: 'text/html' },
        signal: this.#loading.signal,
      });
      if (!response.ok) return;
      const fresh = new DOMParser().parseFromString(await response.text(), 'text/html');
      const shown = frame.contentDocument;
      if (shown?.readyState !== 'complete' || !shown.getElementById('content')) frame.src = this.#url;
      else for (const id of ['viewlet-above-content', 'content']) swap(shown, fresh, id);
    } catch {
      // The last preview stays, and the form tells of a lost connection.
    }
  }
}

function swap(shown: Document, fresh: Document, id: string): void {
  shown.getElementById(id)?.replaceChildren(...(fresh.getElementById(id)?.childNodes ?? []));
}

/** A link or a form would lead the frame away from the draft. */
function keepInPlace(shown: Document | null): void {
  const refuse = (event: Event): void => {
    if (event.type === 'click' && !(event.target as Element).closest('a[href]')) return;
    event.preventDefault();
    event.stopPropagation();
  };
  shown?.addEventListener('click', refuse, true);
  shown?.addEventListener('submit', refuse, true);
}
