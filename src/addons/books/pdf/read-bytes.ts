import { PleachError } from '../../../index.ts';

/** Stops reading at the limit. `what` starts the sentence that says so. */
export async function readBytes(
  source: AsyncIterable<Uint8Array> | null,
  limit: number,
  what: string,
): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of source ?? []) {
    size += chunk.length;
    if (size > limit) throw tooLarge(what, limit);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

export function tooLarge(what: string, limit: number): PleachError {
  return new PleachError('TooLarge', `${what} is larger than ${limit / 1024 ** 2} MB.`);
}
