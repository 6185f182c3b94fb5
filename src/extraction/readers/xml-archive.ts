import { posix } from 'node:path';
import { Parser } from 'htmlparser2';
import yauzl from 'yauzl';
import { encodingOf } from '../../kernel/decode-text.ts';
import { LIMITS } from '../../kernel/limits.ts';

export type XmlEvent =
  | { readonly open: string; readonly attributes: Readonly<Record<string, string>> }
  | { readonly close: string }
  | { readonly text: string };

export interface Relation {
  readonly id: string;
  /** The end of its type's URL, such as `slide`. */
  readonly kind: string;
  readonly part: string;
}

/** The XML parts of an office file. They are read as streams, and no more of them than the limit. */
export class XmlArchive {
  readonly #zip: yauzl.ZipFile;
  readonly #entries: ReadonlyMap<string, yauzl.Entry>;
  #unpacked = 0;

  private constructor(zip: yauzl.ZipFile, entries: ReadonlyMap<string, yauzl.Entry>) {
    this.#zip = zip;
    this.#entries = entries;
  }

  static async open(bytes: Buffer): Promise<XmlArchive> {
    const zip = await yauzl.fromBufferPromise(bytes, { lazyEntries: true });
    const entries = new Map<string, yauzl.Entry>();
    for await (const entry of zip.eachEntry()) entries.set(entry.fileName, entry);
    return new XmlArchive(zip, entries);
  }

  has(part: string): boolean {
    return this.#entries.has(part);
  }

  /** Elements are named without their prefix. The parser knows no DTDs, and a part that has one is refused. */
  async *events(part: string): AsyncIterable<readonly XmlEvent[]> {
    const events: XmlEvent[] = [];
    const parser = new Parser(
      {
        onopentag: (name, attributes) => events.push({ open: localName(name), attributes }),
        onclosetag: (name) => events.push({ close: localName(name) }),
        ontext: (text) => events.push({ text }),
        onprocessinginstruction(name) {
          if (name.startsWith('!')) throw new Error(`${part} has a DTD, which is not allowed.`);
        },
      },
      { xmlMode: true },
    );
    for await (const text of this.#decoded(part)) {
      parser.write(text);
      yield events.splice(0);
    }
  }

  /** The attributes of each element with this name, in order. */
  async elements(part: string, name: string): Promise<Readonly<Record<string, string>>[]> {
    const found = [];
    for await (const events of this.events(part)) {
      for (const event of events) if ('open' in event && event.open === name) found.push(event.attributes);
    }
    return found;
  }

  /** The parts that a part of an Office Open XML file refers to. The file itself is the part with no name. */
  async relationsOf(part: string): Promise<Relation[]> {
    const folder = posix.dirname(part);
    const list = posix.join(folder, '_rels', `${posix.basename(part)}.rels`);
    const elements = this.has(list) ? await this.elements(list, 'Relationship') : [];
    return elements
      .map(({ Id = '', Type = '', Target = '' }) => ({
        id: Id,
        kind: posix.basename(Type),
        part: posix.resolve('/', folder, Target).slice(1),
      }))
      .filter((relation) => this.has(relation.part));
  }

  async *#decoded(part: string): AsyncIterable<string> {
    const entry = this.#entries.get(part);
    if (!entry) throw new Error(`It has no ${part}.`);
    let decoder: InstanceType<typeof TextDecoder> | undefined;
    for await (const chunk of await this.#zip.openReadStreamPromise(entry)) {
      this.#unpacked += chunk.length;
      if (this.#unpacked > LIMITS.extractionUnpackedBytes) {
        throw new Error(`It unpacks to more than ${LIMITS.extractionUnpackedBytes} bytes.`);
      }
      decoder ??= new TextDecoder(encodingOf(chunk));
      yield decoder.decode(chunk, { stream: true });
    }
  }
}

function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}
