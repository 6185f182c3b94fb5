import { createReadStream } from 'node:fs';
import { mkdtemp, open, readdir, readFile, realpath, rm, stat, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, sep } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { PleachError } from '../../kernel/errors.ts';
import { ZipReader } from '../../kernel/zip.ts';

/** What is read whole must fit into one string. */
const WHOLE_BYTES = 500 * 1024 ** 2;
const DEBRIS = /(^|\/)(__MACOSX|\.[^/]*|Thumbs\.db|desktop\.ini)(\/|$)/i;

/** The files of a directory or a ZIP, by names in either Unicode form and with either slash. None leads outside. */
export interface FileTree {
  has(name: string): Promise<boolean>;
  read(name: string): Promise<AsyncIterable<Uint8Array> | undefined>;
  readWhole(name: string): Promise<Uint8Array | undefined>;
  /** Valid until the tree is closed. */
  onDisk(name: string): Promise<string | undefined>;
  /** The files at the top and one folder down. */
  list(): Promise<string[]>;
  close(): Promise<void>;
}

/** Folders that only wrap the files are left out of their names. */
export async function openFileTree(path: string): Promise<FileTree> {
  const real = await realpath(path).catch(() => undefined);
  if (real === undefined) throw new PleachError('BadRequest', `There is nothing at ${path}.`);
  return (await stat(real)).isDirectory() ? directoryTree(await unwrapped(real)) : zipTree(path);
}

export async function isZip(file: string): Promise<boolean> {
  const handle = await open(file);
  const { buffer: start } = await handle.read(Buffer.alloc(2), 0, 2, 0).finally(() => handle.close());
  return start.toString('latin1') === 'PK';
}

/** `root` must be a real path. */
export function directoryTree(root: string): FileTree {
  const onDisk = async (name: string): Promise<string | undefined> => {
    const plain = name.replaceAll('\\', '/');
    for (const spelling of new Set([name, plain.normalize('NFC'), plain.normalize('NFD')])) {
      const real = await realpath(join(root, spelling)).catch(() => undefined);
      if (real?.startsWith(root + sep) && (await stat(real)).isFile()) return real;
    }
    return undefined;
  };
  return {
    onDisk,
    has: async (name) => (await onDisk(name)) !== undefined,
    async read(name) {
      const path = await onDisk(name);
      return path === undefined ? undefined : createReadStream(path);
    },
    async readWhole(name) {
      const path = await onDisk(name);
      return path === undefined ? undefined : readFile(path);
    },
    async list() {
      const names: string[] = [];
      for (const entry of await readdir(root, { withFileTypes: true })) {
        const inside = entry.isDirectory()
          ? await readdir(join(root, entry.name)).catch(() => [])
          : undefined;
        for (const name of inside?.map((each) => `${entry.name}/${each}`) ?? [entry.name]) names.push(name);
      }
      return names.filter((name) => !DEBRIS.test(name));
    },
    close: async () => {},
  };
}

async function zipTree(path: string): Promise<FileTree> {
  const zip = await ZipReader.open(path);
  const wrapper = wrapperOf(zip.names.filter((name) => !DEBRIS.test(name)));
  const entries = new Map(
    zip.names
      .filter((name) => name.startsWith(wrapper))
      .map((name) => [plain(name.slice(wrapper.length)), name]),
  );
  const read: FileTree['read'] = async (name) => {
    const entry = entries.get(plain(name));
    return entry === undefined ? undefined : zip.read(entry);
  };
  let copies: Promise<string> | undefined;
  let copied = 0;

  return {
    read,
    has: async (name) => entries.has(plain(name)),
    async readWhole(name) {
      const entry = entries.get(plain(name));
      if (entry === undefined) return undefined;
      if ((zip.sizeOf(entry) ?? 0) <= WHOLE_BYTES) return buffer(zip.read(entry));
      throw new PleachError('TooLarge', `${name} unpacks to more than ${WHOLE_BYTES} bytes.`);
    },
    async onDisk(name) {
      const bytes = await read(name);
      if (!bytes) return undefined;
      copies ??= mkdtemp(join(tmpdir(), 'pleach-zip-'));
      const copy = join(await copies, String(copied++));
      await writeFile(copy, bytes);
      return copy;
    },
    list: async () => [...entries.keys()].filter((name) => !DEBRIS.test(name) && name.split('/').length <= 2),
    async close() {
      zip.close();
      if (copies) await rm(await copies, { recursive: true, force: true });
    },
  };
}

function plain(name: string): string {
  return name.replaceAll('\\', '/').normalize('NFC');
}

/** An export of content alone has one folder too, which is no wrapper. */
function wrapperOf(names: readonly string[], outer = ''): string {
  const folder = names[0]?.slice(outer.length).match(/^[^/]+\//)?.[0];
  if (folder === undefined || names.includes(`${outer}content/__metadata__.json`)) return outer;
  return names.every((name) => name.startsWith(outer + folder)) ? wrapperOf(names, outer + folder) : outer;
}

async function unwrapped(root: string): Promise<string> {
  const entries = (await readdir(root, { withFileTypes: true })).filter(({ name }) => !DEBRIS.test(name));
  const [only] = entries;
  if (entries.length !== 1 || !only?.isDirectory()) return root;
  return (await directoryTree(root).has('content/__metadata__.json'))
    ? root
    : unwrapped(join(root, only.name));
}
