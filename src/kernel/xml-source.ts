import { decodeText, encodingOf } from './decode-text.ts';
import { PleachError } from './errors.ts';

/** What XML 1.0 can't hold, even as a reference (section 2.2). */
export const NOT_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;

const DECLARED_ENCODING = /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([^"']+)["']/;

export function placeIn(fileName: string, line: number): string {
  return line > 0 ? `${fileName}, line ${line}` : fileName;
}

export function xmlError(fileName: string, line: number, message: string): PleachError {
  return new PleachError('BadRequest', `${placeIn(fileName, line)}: ${message}`);
}

/** The text of an XML file, with no byte-order mark and with `\n` for every line end. */
export function xmlText(source: Uint8Array | string, fileName: string): string {
  const text = typeof source === 'string' ? source : decode(source, fileName);
  return text.replace(/^\uFEFF+/, '').replace(/\r\n?/g, '\n');
}

export function lineAt(text: string, index: number): number {
  return text.slice(0, index).split('\n').length;
}

export function nameOfCharacter(character: string): string {
  return `U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
}

/** A byte-order mark wins over the declaration, which editors leave as it was when they save in Unicode. */
function decode(bytes: Uint8Array, fileName: string): string {
  const head = Buffer.from(bytes.subarray(0, 1024)).toString('latin1');
  const declared = encodingOf(bytes) === 'utf-8' ? DECLARED_ENCODING.exec(head)?.[1] : undefined;
  if (declared === undefined || /^(utf|(us-)?ascii)/i.test(declared)) return decodeText(bytes, fileName);
  try {
    const decoder = new TextDecoder(declared.replace(/^latin-/i, 'latin'), { fatal: true });
    // Unless it streams, Node 20 reads windows-1252 as ISO 8859-1, and loses € and curly quotes.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    throw xmlError(fileName, 1, `the file can't be read as '${declared}'. Save and declare it as UTF-8.`);
  }
}
