import { isUtf8 } from 'node:buffer';
import { PassThrough, Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import yauzl from 'yauzl';
import yazl from 'yazl';
import { messageOf, PleachError } from './errors.ts';

const UTF8_FLAG = 0x800;

type Bytes = AsyncIterable<Uint8Array | string> | Iterable<Uint8Array | string>;

/** Adds one file, and resolves once its bytes have been taken. */
export type AddToZip = (name: string, bytes: Bytes, options?: { compress: boolean }) => Promise<void>;

/** A ZIP of what `fill` adds, made as it is read. If `fill` fails, so does the stream. */
export function zipStream(fill: (add: AddToZip) => Promise<void>): Readable {
  const zip = new yazl.ZipFile();
  const output = new PassThrough();
  const fail = (error: Error): void => void output.destroy(error);
  zip.on('error', fail).outputStream.pipe(output);

  const add: AddToZip = async (name, bytes, { compress } = { compress: true }) => {
    const source = Readable.from(bytes, { objectMode: false });
    // A reader that has gone away must not leave `fill` waiting, with all that it holds open.
    const abandon = (): void => void source.destroy(new Error('The ZIP is no longer being read.'));
    if (output.destroyed) abandon();
    output.once('close', abandon);
    zip.addReadStream(source, name, { compress });
    await finished(source).finally(() => output.off('close', abandon));
  };
  fill(add).then(() => zip.end(), fail);
  return output;
}

/** As Node does for its own file handles. Closing twice does no harm. */
const abandoned = new FinalizationRegistry<yauzl.ZipFile>((zip) => zip.close());

/** Reads a ZIP's files by name, in place. Nothing is unpacked, so no name can lead anywhere. */
export class ZipReader {
  readonly #zip: yauzl.ZipFile;
  readonly #entries: ReadonlyMap<string, yauzl.Entry>;

  private constructor(zip: yauzl.ZipFile, entries: ReadonlyMap<string, yauzl.Entry>) {
    this.#zip = zip;
    this.#entries = entries;
    abandoned.register(this, zip);
  }

  static async open(path: string): Promise<ZipReader> {
    let zip: yauzl.ZipFile | undefined;
    try {
      zip = await yauzl.openPromise(path, { autoClose: false, lazyEntries: true, decodeStrings: false });
      const entries = new Map<string, yauzl.Entry>();
      for await (const entry of zip.eachEntry()) {
        const name = nameOf(entry);
        if (!name.endsWith('/')) entries.set(name, entry);
      }
      return new ZipReader(zip, entries);
    } catch (cause) {
      zip?.close();
      throw new PleachError('BadRequest', `Can't read ${path} as a ZIP file: ${messageOf(cause)}`, { cause });
    }
  }

  get names(): string[] {
    return [...this.#entries.keys()];
  }

  /** Unpacked. Undefined where there is no such file. Reading never gives more. */
  sizeOf(name: string): number | undefined {
    return this.#entries.get(name)?.uncompressedSize;
  }

  async *read(name: string): AsyncIterable<Buffer> {
    const entry = this.#entries.get(name);
    if (!entry) throw new PleachError('BadRequest', `The ZIP file has no ${name}.`);
    try {
      yield* await this.#zip.openReadStreamPromise(entry);
    } catch (cause) {
      throw new PleachError('BadRequest', `${name} in the ZIP file is damaged: ${messageOf(cause)}`, {
        cause,
      });
    }
  }

  close(): void {
    this.#zip.close();
  }
}

/** macOS and Info-ZIP write UTF-8 without the flag that says so. */
function nameOf({ generalPurposeBitFlag, fileNameRaw, extraFields }: yauzl.Entry): string {
  const flags = isUtf8(fileNameRaw) ? generalPurposeBitFlag | UTF8_FLAG : generalPurposeBitFlag;
  const name = yauzl.getFileNameLowLevel(flags, fileNameRaw, extraFields, false);
  const fault = yauzl.validateFileName(name);
  if (fault) throw new Error(fault);
  return name.replace(/^\.\//, '');
}
