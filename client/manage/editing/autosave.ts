import { create } from '../../shared/dom.ts';
import { settings } from '../../shared/settings.ts';
import { forgetCopy, keepCopy } from './local-copies.ts';
import { type Outcome, type Pairs, pairsOf, send, urlOf } from './send.ts';

interface Options {
  /** Names what the form is about, and starts the names of its copies. */
  readonly key: string;
  /** Of the draft that the form was opened with. */
  readonly draftTime?: number;
  onSending(): void;
  onOutcome(outcome: Outcome): void;
}

const PAUSE_MS = 700;
/** Someone who types without a pause gets a draft all the same. */
const LONGEST_WAIT_MS = 5000;
const RETRY_MS = 5000;

/** Keeps a form's entries: at once in the browser, and after a pause on the site. One request runs at a time. */
export class Autosave {
  readonly #form: HTMLFormElement;
  readonly #options: Options;
  readonly #id = create('input', { type: 'hidden', name: '_form', value: newId() });
  readonly #opened: string;
  #latest: string;
  #confirmed: string;
  #isCopied = true;
  #isStopped = false;
  #waitingSince: number | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(form: HTMLFormElement, options: Options) {
    this.#form = form;
    this.#options = options;
    this.#opened = contentOf(pairsOf(form));
    // Typing may have begun before this script came.
    this.#confirmed = isTypedIn(form) ? '' : this.#opened;
    this.#latest = this.#confirmed;
    form.append(this.#id);
    this.notice();
  }

  get hasChanged(): boolean {
    return this.#latest !== this.#opened;
  }

  get isWaiting(): boolean {
    return this.#latest !== this.#confirmed;
  }

  /** Neither the site nor the browser has the latest. */
  get isAtRisk(): boolean {
    return this.isWaiting && !this.#isCopied && !this.#isStopped;
  }

  /** What tells the site whose form this is, and which. */
  get identity(): Pairs {
    return [
      ['_form', this.#id.value],
      ['_user', String(settings().userId)],
    ];
  }

  /** Call it whenever the form may have changed. */
  notice(): void {
    const pairs = pairsOf(this.#form);
    if (this.#isStopped || contentOf(pairs) === this.#latest) return;
    this.#latest = contentOf(pairs);
    const draft: Pairs = [['_draft', String(this.#options.draftTime ?? '')]];
    const copy = { url: urlOf(this.#form), pairs: [...pairs, ...this.identity, ...draft], time: Date.now() };
    this.#isCopied = keepCopy(this.#copyName, copy);
    this.#waitingSince ??= Date.now();
    this.#schedule(Math.min(PAUSE_MS, this.#waitingSince + LONGEST_WAIT_MS - Date.now()));
  }

  /** Sends the entries now, after any request that is on its way. */
  flush(): Promise<Outcome> {
    const outcome = this.#queue.then(() => this.#send());
    this.#queue = outcome;
    return outcome;
  }

  /** The page is being left through one of the form's buttons. */
  stop(): void {
    this.#isStopped = true;
    clearTimeout(this.#timer);
    forgetCopy(this.#copyName);
  }

  /** The page has stayed after all, or has come back. */
  resume(): void {
    this.#isStopped = false;
  }

  get #copyName(): string {
    return `${this.#options.key}/${this.#id.value}`;
  }

  #schedule(delay: number): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => void this.flush(), delay);
  }

  async #send(): Promise<Outcome> {
    if (this.#isStopped) return {};
    this.notice();
    clearTimeout(this.#timer);
    this.#waitingSince = undefined;
    const sent = this.#latest;
    this.#options.onSending();
    const outcome = await send(urlOf(this.#form), 'autosave', [...pairsOf(this.#form), ...this.identity]);
    if (this.#isStopped) return outcome;

    if (outcome.closed) {
      // The page has outlived its Save or Cancel, and counts as a new form.
      forgetCopy(this.#copyName);
      this.#id.value = newId();
      this.#latest = '';
      return this.#send();
    }
    if (outcome.failure) this.#schedule(RETRY_MS);
    else this.#confirmed = sent;
    if (!outcome.failure && !this.isWaiting) forgetCopy(this.#copyName);
    this.#options.onOutcome(outcome);
    return outcome;
  }
}

/** Empty entries come and go as widgets are set up, and mean nothing. */
function contentOf(pairs: Pairs): string {
  return JSON.stringify(pairs.filter(([name, value]) => value !== '' && !name.startsWith('_')));
}

export function isTypedIn(element: Element): boolean {
  return [...element.querySelectorAll<HTMLInputElement>('input[name], textarea[name]')].some((control) =>
    ['checkbox', 'radio'].includes(control.type)
      ? control.checked !== control.defaultChecked
      : control.value !== control.defaultValue,
  );
}

/** `randomUUID` is there only over HTTPS. */
function newId(): string {
  return crypto.getRandomValues(new Uint32Array(3)).join('-');
}
