import { randomUUID } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { type FileHandle, mkdir, open, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { isObject } from '../../../kernel/json.ts';

const SHORTEST_CHUNK = 1024;
const NOT_BASE64 = /[^A-Za-z0-9+/=]/;

/**
 * Keeps inline files out of memory, since a JSON parser holds each string whole. Chunks of nothing but base64 can only
 * lie inside a string. They go to a file, and a mark takes their place.
 */
export class LongRuns {
  readonly #directory: string;
  readonly #mark = `<${randomUUID()}>`;
  #count = 0;

  constructor(directory: string) {
    this.#directory = directory;
  }

  async *divert(chunks: AsyncIterable<string>): AsyncIterable<string> {
    let file: FileHandle | undefined;
    let wasBase64 = false;
    try {
      for await (const chunk of chunks) {
        const isBase64 = chunk.length >= SHORTEST_CHUNK && !NOT_BASE64.test(chunk);
        // The first such chunk stays, since it may finish an escape.
        if (isBase64 && wasBase64) {
          file ??= await this.#newFile();
          await file.appendFile(chunk, 'latin1');
          continue;
        }
        if (file) {
          await file.close();
          file = undefined;
          yield `${this.#mark}${this.#count}${this.#mark}`;
        }
        wasBase64 = isBase64;
        yield chunk;
      }
    } finally {
      await file?.close();
    }
  }

  /** The bytes that a parsed base64 string stands for. It can be read once. */
  async *decode(text: string): AsyncIterable<Uint8Array> {
    let rest = '';
    for await (const part of this.#expand(text)) {
      const letters = rest + part.replace(/\s+/g, '');
      const whole = letters.length - (letters.length % 4);
      yield Buffer.from(letters.slice(0, whole), 'base64');
      rest = letters.slice(whole);
    }
    yield Buffer.from(rest, 'base64');
  }

  /** Puts back what was no file after all, such as an image inside HTML. */
  async restore<T>(value: T): Promise<T> {
    if (this.#count === 0 || !(isObject(value) || Array.isArray(value))) return value;
    const text = JSON.stringify(value);
    if (!text.includes(this.#mark)) return value;
    let whole = '';
    for await (const part of this.#expand(text)) whole += part;
    return JSON.parse(whole) as T;
  }

  async *#expand(text: string): AsyncIterable<string> {
    for (const [index, part] of text.split(this.#mark).entries()) {
      if (index % 2 === 0) {
        yield part;
        continue;
      }
      const path = join(this.#directory, part);
      yield* createReadStream(path, 'latin1');
      await rm(path);
    }
  }

  async #newFile(): Promise<FileHandle> {
    await mkdir(this.#directory, { recursive: true, mode: 0o700 });
    return open(join(this.#directory, String(++this.#count)), 'w');
  }
}
