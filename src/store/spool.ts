import { createHash, randomUUID } from 'node:crypto';
import { mkdir, open, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { inMemory, type Sliceable } from './s3-bucket.ts';

/**
 * Takes in all the bytes before `use` sends them on: a blob's name is known only after its last byte, and a request
 * that fails must be able to read its bytes again. A stream goes to a file, so a slow client holds no memory.
 */
export async function withSpooled<T>(
  directory: string,
  source: Uint8Array | AsyncIterable<Uint8Array>,
  use: (bytes: Sliceable, hash: string) => Promise<T>,
): Promise<T> {
  const digest = createHash('sha256');
  if (source instanceof Uint8Array) return use(inMemory(source), digest.update(source).digest('hex'));
  // A stream that fails before it is read would end the process. Reading it reports the same error.
  if (source instanceof Readable) source.on('error', () => {});

  await mkdir(directory, { recursive: true });
  const path = join(directory, randomUUID());
  const file = await open(path, 'wx+', 0o600);
  try {
    // Without a name, the file goes with the process, however that ends.
    await rm(path);
    let size = 0;
    async function* measured(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
      for await (const chunk of chunks) {
        digest.update(chunk);
        size += chunk.byteLength;
        yield chunk;
      }
    }
    await writeFile(file, measured(source));

    const slice = async (start: number, length: number): Promise<Uint8Array> => {
      const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(length), 0, length, start);
      if (bytesRead < length) throw new Error(`A temporary file in ${directory} was cut short.`);
      return buffer;
    };
    return await use({ size, slice }, digest.digest('hex'));
  } finally {
    await file.close();
  }
}
