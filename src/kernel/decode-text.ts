import { PleachError } from './errors.ts';

/** The text of a file in UTF-8, or in UTF-16 as Windows editors save it. `name` is for the error. */
export function decodeText(bytes: Uint8Array, name: string): string {
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const lossy = new TextDecoder(encoding).decode(bytes);
    const line = lossy.slice(0, lossy.indexOf('\uFFFD')).split('\n').length;
    throw new PleachError(
      'BadRequest',
      `${name}, line ${line}: this is not ${encoding.toUpperCase()}. Save the file as UTF-8.`,
    );
  }
}

/** As `decodeText`, for a file that is too large to hold. */
export async function* decodeChunks(chunks: AsyncIterable<Uint8Array>, name: string): AsyncIterable<string> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let offset = 0;
  const decode = (chunk?: Uint8Array): string => {
    try {
      return decoder?.decode(chunk, { stream: chunk !== undefined }) ?? '';
    } catch {
      const encoding = decoder?.encoding.toUpperCase();
      throw new PleachError(
        'BadRequest',
        `${name}, after byte ${offset}: this is not ${encoding}. Save the file as UTF-8.`,
      );
    }
  };
  for await (const chunk of chunks) {
    decoder ??= new TextDecoder(encodingOf(chunk), { fatal: true });
    yield decode(chunk);
    offset += chunk.length;
  }
  decode();
}

/** By the byte-order mark, or by the zero beside a first character that is ASCII. */
export function encodingOf([first, second]: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return 'utf-8';
}
