import { urlOf } from '../editing/send.ts';

/** Stores a file through an add or edit form, and gives its receipt or nothing. `fetch` can't report progress. */
export function upload(
  form: HTMLFormElement,
  file: File,
  { signal, onProgress }: { signal: AbortSignal; onProgress(share: number): void },
): Promise<string | undefined> {
  const body = new FormData();
  body.append('_action', 'upload');
  body.append('_file', file);

  const request = new XMLHttpRequest();
  request.open('POST', urlOf(form));
  request.responseType = 'json';
  request.upload.addEventListener('progress', ({ loaded, total }) => onProgress(loaded / (total || 1)));
  signal.addEventListener('abort', () => request.abort());
  return new Promise((resolve) => {
    request.addEventListener('loadend', () =>
      resolve((request.response as { receipt?: string } | null)?.receipt),
    );
    request.send(body);
  });
}
