import { create, focusOn } from '../../shared/dom.ts';
import { settings } from '../../shared/settings.ts';
import { asCss, type Fetched, fetchHtml } from '../fetch-html.ts';
import type { Dialog } from './dialog.ts';
import type { OverlayOptions } from './options.ts';

/** Sends the forms that match `formselector` from within the overlay. */
export function handleForms(dialog: Dialog, options: OverlayOptions): void {
  if (!options.formselector) return;
  const selector = asCss(options.formselector);

  dialog.body.addEventListener('submit', async (event) => {
    const form = event.target as HTMLFormElement;
    if (event.defaultPrevented || !form.matches(selector)) return;
    event.preventDefault();
    const data = new FormData(form, event.submitter);
    if (form.ariaBusy || options.beforepost?.(form, data) === false) return;

    form.ariaBusy = 'true';
    const fetched = await sendForm(event, data, options.filter).catch(() => reportFailure(form));
    form.ariaBusy = null;
    if (!fetched) return;

    options.afterpost?.(fetched.part, dialog.getOverlay());
    if (fetched.part.querySelector(selector)) dialog.fill(fetched.part);
    else finish(dialog, fetched, options);
  });
}

/** As the browser would send it. Attributes are read as such, since a field named `action` hides the property. */
export function sendForm(
  event: SubmitEvent,
  data: FormData,
  filter?: string,
  address?: string,
): Promise<Fetched> {
  const form = event.target as HTMLFormElement;
  const read = (name: string): string =>
    event.submitter?.getAttribute(`form${name}`) ?? form.getAttribute(name) ?? '';
  const url = new URL(address ?? read('action'), location.href);
  const fields = new URLSearchParams(
    [...data].map(([name, value]) => [name, typeof value === 'string' ? value : value.name]),
  );

  if (read('method').toLowerCase() === 'post') {
    const hasFiles = read('enctype') === 'multipart/form-data' || form.querySelector('[type=file]');
    return fetchHtml(url.href, filter, { method: 'POST', body: hasFiles ? data : fields });
  }
  url.search = String(fields);
  return fetchHtml(url.href, filter);
}

function finish(dialog: Dialog, { part, text }: Fetched, { noform, redirect }: OverlayOptions): void {
  // The callbacks get the overlay with the reply in it, to tell success from failure.
  dialog.fill(part);
  const overlay = dialog.getOverlay();
  const action = typeof noform === 'function' ? noform(overlay) : noform;
  if (action === 'close') {
    dialog.close();
  } else if (action === 'reload') {
    location.reload();
  } else if (action === 'redirect' && redirect) {
    const url = new URL(typeof redirect === 'function' ? redirect(overlay, text) : redirect, location.href);
    if (/^https?:$/.test(url.protocol)) location.assign(url);
  }
}

/** The form stays as it is, with all that has been typed. */
function reportFailure(form: HTMLFormElement): undefined {
  const notice = create(
    'p',
    { class: 'portalMessage error not-sent', role: 'alert' },
    settings().words.notSent,
  );
  form.querySelector('.not-sent')?.remove();
  form.prepend(notice);
  focusOn(notice);
  notice.scrollIntoView({ block: 'nearest' });
}
