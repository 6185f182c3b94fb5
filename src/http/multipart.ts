import type { Readable } from 'node:stream';
import { messageOf, PleachError } from '../kernel/errors.ts';
import { LIMITS } from '../kernel/limits.ts';
import type { Request } from './request.ts';

export interface FilePart {
  readonly name: string;
  readonly filename: string;
  readonly contentType: string;
  readonly bytes: AsyncIterable<Uint8Array>;
}

export function isMultipart({ headers }: Request): boolean {
  return /^multipart\//i.test(headers['content-type'] ?? '');
}

/**
 * The names and values of a `multipart/form-data` body, in order. Each file flows through `take`, which gives
 * the text that stands for it. Text counts against the request's limit, and files against `fileBytes`.
 */
export async function readMultipart(
  request: Request,
  fileBytes: number,
  take: (file: FilePart) => Promise<string>,
): Promise<[name: string, value: string][]> {
  const { Busboy } = await import('@fastify/busboy');
  const parts: Promise<[string, string]>[] = [];
  const left = { text: request.bodyLimit, files: fileBytes };

  async function* counted(stream: Readable): AsyncIterable<Uint8Array> {
    for await (const chunk of stream as AsyncIterable<Uint8Array>) {
      left.files -= chunk.length;
      if (left.files < 0) throw new PleachError('TooLarge', `The files are larger than ${fileBytes} bytes.`);
      yield chunk;
    }
  }

  let open: Readable | undefined;
  await new Promise<void>((resolve, reject) => {
    const tooLarge = (): void => reject(new PleachError('TooLarge', 'The form holds too much.'));
    const parser = new Busboy({
      headers: { 'content-type': request.headers['content-type'] ?? '' },
      limits: { fieldSize: left.text, parts: LIMITS.formParts },
    });
    parser.on('field', (name, value, _isNameCut, isValueCut) => {
      left.text -= value.length;
      if (isValueCut || left.text < 0) tooLarge();
      else parts.push(Promise.resolve([name, value]));
    });
    parser.on('file', (name, stream, filename, _encoding, contentType) => {
      open = stream.on('error', reject);
      // An input in which nothing was chosen.
      if (!filename) return void stream.resume();
      const taken = take({ name, filename, contentType, bytes: counted(stream) });
      parts.push(taken.then((text) => [name, text]));
      parts.at(-1)?.catch(reject);
    });
    parser.on('partsLimit', tooLarge).on('error', reject).on('finish', resolve);
    request.stream.on('error', reject).pipe(parser);
  }).catch((cause: unknown) => {
    request.stream.unpipe();
    open?.destroy();
    if (cause instanceof PleachError) throw cause;
    throw new PleachError('BadRequest', `The multipart body can't be read: ${messageOf(cause)}.`, { cause });
  });
  return Promise.all(parts);
}
