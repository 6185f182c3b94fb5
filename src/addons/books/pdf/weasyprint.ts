import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { access, constants } from 'node:fs/promises';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { PDF_LIMITS } from './limits.ts';
import { readBytes } from './read-bytes.ts';

/**
 * WeasyPrint fetches through Python's urllib, which asks for a proxy for every scheme, `file` too. A proxy with no
 * host makes the fetch fail before anything is opened. Only `data` is left without one.
 */
const NO_FETCHES = Object.fromEntries(
  ['http', 'https', 'ftp', 'file'].map((scheme) => [`${scheme}_proxy`, 'denied:/']),
);
const WITHIN_MEMORY = `ulimit -v ${PDF_LIMITS.rendererMemoryBytes / 1024}; exec "$0" "$@"`;
const MOST_LOGGED = 2000;

export async function findWeasyPrint(): Promise<string | undefined> {
  for (const directory of (process.env.PATH ?? '').split(delimiter).filter(Boolean)) {
    const program = join(directory, 'weasyprint');
    const isThere = await access(program, constants.X_OK).then(
      () => true,
      () => false,
    );
    if (isThere) return program;
  }
  return undefined;
}

/** The process gets none of the server's secrets, and can fetch nothing even from a document that isn't sealed. */
export async function renderLocally(program: string, html: string, signal: AbortSignal): Promise<Buffer> {
  const { PATH, HOME, TMPDIR } = process.env;
  const env = { PATH, HOME, TMPDIR, LANG: 'C.UTF-8', ...NO_FETCHES };
  const { stdout: help } = await promisify(execFile)(program, ['--help'], { env, signal });
  const protocols = help.includes('--allowed-protocols') ? ['--allowed-protocols', 'data'] : [];
  const options = [...protocols, '--encoding', 'utf-8', '-', '-'];

  const child = spawn('/bin/sh', ['-c', WITHIN_MEMORY, program, ...options], {
    env,
    signal,
    killSignal: 'SIGKILL',
  });
  let complaints = '';
  child.stderr.on('data', (chunk: Buffer) => {
    complaints = `${complaints}${chunk}`.slice(-MOST_LOGGED);
  });
  // If it ends before it has read all, its exit code says more than the broken pipe.
  child.stdin.on('error', () => {}).end(html);
  try {
    const [pdf, [code]] = await Promise.all([
      readBytes(child.stdout, PDF_LIMITS.pdfBytes, 'The PDF'),
      once(child, 'close'),
    ]);
    if (code !== 0) throw new Error(`WeasyPrint ended with ${code ?? child.signalCode}: ${complaints}`);
    return pdf;
  } finally {
    child.kill('SIGKILL');
  }
}
