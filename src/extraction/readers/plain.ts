import { isUtf8 } from 'node:buffer';
import { analyse } from 'chardet';
import { encodingOf } from '../../kernel/decode-text.ts';

const SAMPLE_BYTES = 64 * 1024;
const WESTERN = 'windows-1252';
/** Of 100. Below it, the guess for a short text is no better than the commonest code page. */
const LEAST_CONFIDENCE = 25;

export function readPlain(bytes: Buffer): string[] {
  const text = decode(bytes);
  if (text.slice(0, SAMPLE_BYTES).includes('\0')) throw new Error('It holds binary data, not text.');
  return [text];
}

/** Unicode shows in the bytes. For anything else the file's own word counts, and then a guess. */
export function decode(bytes: Buffer, declared?: string): string {
  // Without `stream`, Node 20 reads windows-1252 as Latin-1.
  return new TextDecoder(encodingFor(bytes, declared)).decode(bytes, { stream: true });
}

function encodingFor(bytes: Buffer, declared: string | undefined): string {
  const unicode = encodingOf(bytes);
  if (unicode !== 'utf-8' || isUtf8(bytes)) return unicode;
  if (declared && isKnown(declared) && !/^utf/i.test(declared)) return declared;

  const guess = analyse(bytes.subarray(0, SAMPLE_BYTES)).find(({ name }) => isKnown(name));
  return guess && guess.confidence >= LEAST_CONFIDENCE ? guess.name : WESTERN;
}

function isKnown(label: string): boolean {
  try {
    return Boolean(new TextDecoder(label));
  } catch {
    return false;
  }
}
