import type { FileFormat } from '../../catalog/file-format.ts';
import { LIMITS } from '../../kernel/limits.ts';

/** Gives a file's text in pieces, in reading order. A blank line ends a paragraph. */
type Reader = (bytes: Buffer) => Iterable<string> | AsyncIterable<string>;

const READERS: Readonly<Record<FileFormat, () => Promise<Reader>>> = {
  pdf: async () => (await import('./pdf.ts')).readPdf,
  office: async () => (await import('./office.ts')).readOffice,
  html: async () => (await import('./html.ts')).readHtml,
  plain: async () => (await import('./plain.ts')).readPlain,
};

/** Soft hyphens, and what no reader sees. PostgreSQL can't store a zero. */
const INVISIBLE = /(?![\t\n\v\f\r])[\p{Cc}\p{Surrogate}\u00ad\u200b\ufeff]/gu;

/** The text of a file up to the limit. It has no guard against a hostile file, so only the child process calls it. */
export async function readText(bytes: Buffer, declared: FileFormat): Promise<string> {
  const read = await READERS[formatByContent(bytes) ?? declared]();
  let text = '';
  for await (const piece of read(bytes)) {
    text += piece;
    if (text.length >= LIMITS.extractedCharacters) break;
  }
  return tidy(text.slice(0, LIMITS.extractedCharacters));
}

function formatByContent(bytes: Buffer): FileFormat | undefined {
  const start = bytes.toString('latin1', 0, 5);
  if (start === '%PDF-') return 'pdf';
  return start.startsWith('PK\x03\x04') ? 'office' : undefined;
}

function tidy(text: string): string {
  return text
    .replace(INVISIBLE, '')
    .replace(/\r\n?|[\v\f\u2028\u2029]/g, '\n')
    .replace(/[^\S\n]+/g, ' ')
    .replace(/ ?\n ?/g, '\n')
    .replace(/\n{3,}/g, '\n\n')
    .trim()
    .normalize('NFC');
}
