import { create, focusOn, idOf, setAttributes } from '../../shared/dom.ts';
import { settings } from '../../shared/settings.ts';
import { asCss } from '../fetch-html.ts';
import type { Overlay, OverlayConfig, OverlayOptions } from './options.ts';

/** A modal dialog, which is in the document only while it is open. */
export class Dialog implements Overlay {
  readonly body = create('div', { class: 'overlay-body' });
  readonly #element: HTMLDialogElement;
  readonly #trigger: HTMLElement;
  readonly #config: OverlayConfig;

  constructor(trigger: HTMLElement, options: OverlayOptions) {
    const { subtype = 'ajax', cssclass = '', config = {} } = options;
    const button = create('button', {
      type: 'button',
      class: 'overlay-close',
      'aria-label': settings().words.close,
    });
    this.#element = create('dialog', { class: `overlay overlay-${subtype} ${cssclass}` }, button, this.body);
    this.#trigger = trigger;
    this.#config = config;
    button.addEventListener('click', () => this.close());
    dress(this.#element, options);
    this.#listen(options);
  }

  getOverlay(): HTMLDialogElement {
    return this.#element;
  }

  getTrigger(): HTMLElement {
    return this.#trigger;
  }

  getConf(): OverlayConfig {
    return this.#config;
  }

  isOpened(): boolean {
    return this.#element.open;
  }

  open(content: Node): void {
    this.fill(content);
    if (!this.#allows('onBeforeLoad')) return;
    document.body.append(this.#element);
    this.#element.showModal();
    this.#allows('onLoad');
  }

  /** The content's heading names the dialog, or else what opened it does. */
  fill(...content: Node[]): void {
    this.body.replaceChildren(...content);
    const heading = this.body.querySelector<HTMLElement>('h1, h2, h3');
    setAttributes(this.#element, {
      'aria-labelledby': heading ? idOf(heading) : undefined,
      'aria-label': heading ? undefined : labelOf(this.#trigger),
    });
    if (!this.isOpened()) return;
    this.#element.scrollTop = 0;
    focusOn(this.body.querySelector<HTMLElement>('[autofocus], .portalMessage') ?? heading ?? this.body);
  }

  close(): void {
    if (this.isOpened() && this.#allows('onBeforeClose')) this.#element.close();
  }

  #allows(name: 'onBeforeLoad' | 'onLoad' | 'onBeforeClose' | 'onClose'): boolean {
    const event = new Event(name, { cancelable: true });
    return this.#config[name]?.call(this, event) !== false && !event.defaultPrevented;
  }

  #listen({ closeselector }: OverlayOptions): void {
    const element = this.#element;
    const { closeOnEsc = true, closeOnClick } = this.#config;
    element.addEventListener('click', (event) => {
      const target = event.target as Element;
      // A stray click beside a form must not cost what has been typed.
      const isBeside = target === element && (closeOnClick ?? !element.querySelector('form'));
      if (!isBeside && !(closeselector && target.closest(asCss(closeselector)))) return;
      event.preventDefault();
      this.close();
    });
    element.addEventListener('cancel', (event) => {
      // A file input's own `cancel` bubbles.
      if (event.target !== element) return;
      event.preventDefault();
      if (closeOnEsc) this.close();
    });
    element.addEventListener('close', () => {
      element.remove();
      this.#allows('onClose');
    });
  }
}

export function labelOf(trigger: HTMLElement): string {
  const image = trigger.closest('img') ?? trigger.querySelector('img');
  return trigger.ariaLabel || image?.alt || trigger.textContent?.trim() || trigger.title || document.title;
}

function dress({ style }: HTMLElement, { subtype, width, config = {} }: OverlayOptions): void {
  const length = (value: string | number): string =>
    Number.isNaN(Number(value)) ? String(value) : `${value}px`;
  if (width && subtype !== 'image') style.width = length(width);
  if (config.top !== undefined && config.top !== 'center') style.setProperty('--top', length(config.top));

  const mask = config.mask ?? config.expose;
  if (!mask) return;
  const { color = '#000', opacity = 0.8 } = typeof mask === 'string' ? { color: mask } : mask;
  style.setProperty('--mask', `color-mix(in srgb, ${color} ${opacity * 100}%, transparent)`);
}
