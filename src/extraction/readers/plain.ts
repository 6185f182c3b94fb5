import { isUtf8 } from 'node:buffer';
import { stripVTControlCharacters } from 'node:util';
import { analyse } from 'chardet';
import { encodingOf } from '../../kernel/decode-text.ts';
import { LIMITS } from '../../kernel/limits.ts';

const SAMPLE_BYTES = 64 * 1024;
const WESTERN = 'windows-1252';
/** Of 100. Below it, the guess for a short text is no better than the commonest code page. */
const LEAST_CONFIDENCE = 25;
const MOST_ZEROS = 16;

export function readPlain(bytes: Buffer): string[] {
  const text = decode(bytes);
  if (count(text.slice(0, SAMPLE_BYTES), /\0/g) > MOST_ZEROS)
    throw new Error('It holds binary data, not text.');
  return [stripVTControlCharacters(text)];
}

/** Unicode shows in the bytes. For anything else the file's own word counts, and then a guess. */
export function decode(bytes: Buffer, declared?: string): string {
  // Without `stream`, Node 20 reads windows-1252 as Latin-1.
  return new TextDecoder(encodingFor(bytes, declared)).decode(bytes, { stream: true });
}

function encodingFor(bytes: Buffer, declared: string | undefined): string {
  const unicode = encodingOf(bytes);
  if (unicode !== 'utf-8' || isMostlyUtf8(bytes)) return unicode;
  if (declared && isKnown(declared) && !/^utf/i.test(declared)) return declared;

  const guess = analyse(bytes.subarray(0, SAMPLE_BYTES)).find(({ name }) => isKnown(name));
  return guess && guess.confidence >= LEAST_CONFIDENCE ? guess.name : WESTERN;
}

/** A stray byte must not spoil a whole file. In other encodings, few sequences are valid UTF-8 by chance. */
function isMostlyUtf8(bytes: Buffer): boolean {
  if (isUtf8(bytes)) return true;
  const text = bytes.toString('utf8', 0, LIMITS.extractedCharacters);
  return count(text, /[\u0080-\ufffc]/g) > 2 * count(text, /\ufffd/g);
}

function count(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0;
}

function isKnown(label: string): boolean {
  try {
    return Boolean(new TextDecoder(label));
  } catch {
    return false;
  }
}
