import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import { defineStore, type FileValue, PleachError, Reply, type Site, view } from '../../../index.ts';
import { PDF_LIMITS } from './limits.ts';
import { readBytes } from './read-bytes.ts';

/** Sealed documents by a secret of their own, for as long as the PDF server works on them. */
const sources = defineStore<FileValue>('pleach.books.pdf-sources');

const Progress = z.object({ uid: z.string(), status: z.string(), message: z.string().nullish() });
const LONGEST_PAUSE_MS = 2000;

/** The PDF server takes no document, only a URL to fetch one from. */
export const sourceView = view({
  name: 'pdfserver-source',
  permission: 'Public',
  async render({ site, request }) {
    const file = await site.store(sources).get(request.query.get('token') ?? '');
    if (!file) throw new PleachError('NotFound', 'No document is waiting under this token.');
    const headers = {
      'content-type': 'text/html; charset=utf-8',
      'content-security-policy': "sandbox; default-src 'none'",
      'cache-control': 'no-store',
    };
    return new Reply(await site.files.read(file), { headers });
  },
});

/** Never the host of a request, or a requester could send the PDF server anywhere. */
export function sourceUrl(site: Site): string {
  const backend = process.env.PLONE_BACKEND_HOST?.replace(/\/+$/, '');
  if (backend)
    return `${backend}${new URL(backend).pathname === '/' ? `/${site.id}` : ''}/@@pdfserver-source`;
  if (site.settings.get('pleach.public_url'))
    return site.mail.urlOf('/@@pdfserver-source').replaceAll('%40', '@');
  throw new PleachError(
    'BadRequest',
    'The PDF server needs an address to fetch books from. Set PLONE_BACKEND_HOST, such as http://pleach:8080.',
  );
}

/** Speaks to wcs.pdfserver: `POST /convert`, then `GET /status/UID` until it is done, then `GET /pdf/UID`. */
export async function renderRemotely(
  server: string,
  site: Site,
  html: string,
  signal: AbortSignal,
): Promise<Buffer> {
  const ask = async (path: string, init?: RequestInit): Promise<Response> => {
    const response = await fetch(server.replace(/\/+$/, '') + path, { ...init, signal, redirect: 'error' });
    if (response.ok) return response;
    await response.body?.cancel();
    throw new Error(`The PDF server answered ${path} with ${response.status}.`);
  };

  const token = randomUUID();
  const file = await site.files.save({ data: html, filename: 'book.html', contentType: 'text/html' });
  await site.store(sources).set(token, file, { expires: new Date(site.now().getTime() + PDF_LIMITS.workMs) });
  try {
    const body = JSON.stringify({ url: `${sourceUrl(site)}?token=${token}`, filename: 'book.pdf' });
    const started = await ask('/convert', {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body,
    });
    let progress = Progress.parse(await started.json());
    const uid = encodeURIComponent(progress.uid);
    for (let pause = 50; progress.status !== 'completed'; pause = Math.min(pause * 2, LONGEST_PAUSE_MS)) {
      if (progress.status === 'failed') throw new Error(`The PDF server failed: ${progress.message}`);
      await sleep(pause, undefined, { signal });
      progress = Progress.parse(await (await ask(`/status/${uid}`)).json());
    }
    return await readBytes((await ask(`/pdf/${uid}`)).body, PDF_LIMITS.pdfBytes, 'The PDF');
  } finally {
    await site.store(sources).delete(token);
  }
}
