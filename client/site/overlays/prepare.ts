import { create, isPlainClick, setAttributes } from '../../shared/dom.ts';
import { enhance } from '../../shared/enhance.ts';
import { fetchHtml } from '../fetch-html.ts';
import { Dialog, labelOf } from './dialog.ts';
import { handleForms, sendForm } from './forms.ts';
import type { OverlayOptions } from './options.ts';

/** The trigger that was used last, while its content is on its way. */
let awaited: HTMLElement | undefined;

/** Makes links, images, buttons or forms open an overlay. A selector also covers elements that come later. */
export function prepOverlay(
  triggers: string | HTMLElement | Iterable<HTMLElement>,
  options: OverlayOptions = {},
): void {
  if (typeof triggers === 'string') enhance(triggers, (trigger) => prepare(trigger, options));
  else for (const trigger of triggers instanceof Element ? [triggers] : triggers) prepare(trigger, options);
}

export function startOverlays(): void {
  enhance('[data-overlay]', (trigger) => {
    const value = trigger.dataset.overlay || 'ajax';
    const options = (value.startsWith('{') ? JSON.parse(value) : { subtype: value }) as OverlayOptions;
    // Editors can write this markup, and their text must not ask another host, or lead there, without a click.
    return prepare(trigger, { ...options, config: { ...options.config, load: false } });
  });
  document.addEventListener('pleach:navigated', () => {
    for (const dialog of document.querySelectorAll<HTMLDialogElement>('dialog.overlay')) dialog.close();
  });
}

function prepare(trigger: HTMLElement, options: OverlayOptions): undefined {
  if (trigger instanceof HTMLFormElement) {
    trigger.addEventListener('submit', (event) => {
      if (event.defaultPrevented) return;
      event.preventDefault();
      void open(trigger, options, event);
    });
    return;
  }

  trigger.addEventListener('click', (event) => {
    if (!isPlainClick(event)) return;
    event.preventDefault();
    void open(trigger, options);
  });
  if (trigger.matches('a[href], button, input')) trigger.ariaHasPopup = 'dialog';
  else if (!trigger.closest('a[href], button')) actAsButton(trigger);
  if (options.config?.load) void open(trigger, options);
}

function actAsButton(trigger: HTMLElement): void {
  setAttributes(trigger, {
    role: 'button',
    tabindex: 0,
    'aria-haspopup': 'dialog',
    'aria-label': labelOf(trigger),
  });
  trigger.addEventListener('keydown', (event) => {
    if (event.key !== 'Enter' && event.key !== ' ') return;
    event.preventDefault();
    trigger.click();
  });
}

async function open(trigger: HTMLElement, options: OverlayOptions, submitted?: SubmitEvent): Promise<void> {
  if (awaited === trigger) return;
  const given = ['href', 'src', 'formaction', 'action']
    .map((name) => trigger.getAttribute(name))
    .find(Boolean);
  const { urlmatch, urlreplace = '' } = options;
  const plain = new URL(given ?? '', location.href).href;
  const url = new URL(urlmatch ? plain.replace(new RegExp(urlmatch), urlreplace) : plain, location.href);
  if (!/^https?:$/.test(url.protocol)) return;

  awaited = trigger;
  const content = await load(url.href, trigger, options, submitted).catch(() => undefined);
  if (awaited !== trigger) return;
  awaited = undefined;
  if (!trigger.isConnected) return;
  if (!content) return submitted ? HTMLFormElement.prototype.submit.call(trigger) : location.assign(plain);

  const dialog = new Dialog(trigger, options);
  handleForms(dialog, options);
  dialog.open(content);
}

async function load(
  url: string,
  trigger: HTMLElement,
  { subtype, filter }: OverlayOptions,
  submitted?: SubmitEvent,
): Promise<Node> {
  if (subtype === 'iframe') return create('iframe', { src: url, title: labelOf(trigger) });
  if (subtype === 'image') {
    const shown = (trigger.closest('figure') ?? trigger).querySelector('img') ?? trigger.closest('img');
    const image = create('img', { src: url, alt: shown?.alt ?? labelOf(trigger) });
    await image.decode();
    return image;
  }
  const data = submitted && new FormData(trigger as HTMLFormElement, submitted.submitter);
  return (await (data ? sendForm(submitted, data, filter, url) : fetchHtml(url, filter))).part;
}
