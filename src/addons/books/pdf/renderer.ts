import { PleachError, type Site } from '../../../index.ts';
import { renderRemotely, sourceUrl } from './pdfserver.ts';
import { findWeasyPrint, renderLocally } from './weasyprint.ts';

export type Renderer = (html: string, signal: AbortSignal) => Promise<Buffer>;

/** Throws, saying what to install, where there is none. */
export async function findRenderer(site: Site): Promise<Renderer> {
  const server = process.env.PDFSERVER_URL;
  if (server) {
    // A missing address is better said now than by a job that fails.
    sourceUrl(site);
    return (html, signal) => renderRemotely(server, site, html, signal);
  }
  const program = await findWeasyPrint();
  if (program) return (html, signal) => renderLocally(program, html, signal);
  throw new PleachError(
    'BadRequest',
    'This server cannot make PDFs. Install WeasyPrint (apt install weasyprint), or set PDFSERVER_URL to a PDF server.',
  );
}
