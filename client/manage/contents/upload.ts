import { announce } from '../../shared/announce.ts';
import { create } from '../../shared/dom.ts';
import { t } from '../t.ts';
import { AS_PAGE, showReply } from './refresh.ts';

/** Small enough for a proxy's limit on bodies, and little to send again after a broken connection. */
const PART_BYTES = 8 * 1024 * 1024;

/** Uploads what is chosen or dropped on the page, one file after another, so that they keep their order. */
export function setUpUpload(form: HTMLFormElement, signal: AbortSignal): void {
  const input = form.querySelector('input');
  const button = form.querySelector('button');
  if (!input || !button) return;
  const list = create('ul', { class: 'rows card uploads', 'aria-label': t('Uploads'), hidden: '' });
  document.getElementById('contents-list')?.before(list);

  let queue = Promise.resolve();
  let waiting = 0;
  const add = (files: Iterable<File>): void => {
    for (const file of files) {
      const progress = create('progress', { max: file.size || 1, value: 0, 'aria-label': file.name });
      list.append(create('li', {}, create('div', {}, file.name), progress));
      list.hidden = false;
      waiting += 1;
      queue = queue.then(async () => {
        const fault = await send(form.dataset.tus ?? '', file, progress).catch(() =>
          t("The site didn't answer. Try again."),
        );
        const outcome = fault ?? t('Uploaded');
        progress.replaceWith(create('span', { class: fault ? 'fieldErrorBox' : 'badge good' }, outcome));
        announce(`${file.name}: ${outcome}`);
        waiting -= 1;
        if (waiting === 0 && !signal.aborted) await showReply(fetch(location.href, { headers: AS_PAGE }));
      });
    }
  };

  input.hidden = true;
  button.type = 'button';
  button.addEventListener('click', () => input.click());
  input.addEventListener('change', () => {
    add([...(input.files ?? [])]);
    input.value = '';
  });
  form.prepend(create('span', { class: 'discreet drop-hint' }, t('Drop files on this page, or')));
  acceptDrops(add, signal);
  addEventListener('beforeunload', (event) => waiting > 0 && event.preventDefault(), { signal });
}

function acceptDrops(add: (files: Iterable<File>) => void, signal: AbortSignal): void {
  const handle = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    document.body.classList.toggle('dropping-files', event.type === 'dragover');
    if (event.type === 'drop') add([...event.dataTransfer.files]);
  };
  for (const type of ['dragover', 'dragleave', 'drop'] as const)
    document.addEventListener(type, handle, { signal });
}

/** Gives the reason where the file is refused. */
async function send(
  endpoint: string,
  file: File,
  progress: HTMLProgressElement,
): Promise<string | undefined> {
  const { Upload, DetailedError } = await import('tus-js-client');
  return new Promise((resolve, reject) => {
    new Upload(file, {
      endpoint,
      chunkSize: PART_BYTES,
      headers: { accept: 'application/json' },
      metadata: { filename: file.name, ...(file.type && { 'content-type': file.type }) },
      storeFingerprintForResuming: false,
      onProgress: (sent) => progress.setAttribute('value', String(sent)),
      onSuccess: () => resolve(undefined),
      onError(error) {
        const reason = error instanceof DetailedError && reasonIn(error.originalResponse?.getBody());
        if (reason) resolve(t(reason));
        else reject(error);
      },
    }).start();
  });
}

function reasonIn(body = ''): string | undefined {
  try {
    const json = JSON.parse(body);
    const message: unknown = json.errors?.[0]?.message ?? json.error?.message ?? json.message;
    return typeof message === 'string' ? message : undefined;
  } catch {
    return undefined;
  }
}
