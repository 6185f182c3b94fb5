import { createReadStream, readFileSync, realpathSync, statSync } from 'node:fs';
import { open, readdir, realpath, stat } from 'node:fs/promises';
import { join, sep } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { setImmediate as nextTurn } from 'node:timers/promises';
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
  return {
    has: async (name) => fileInside(root, name) !== undefined,
    async read(name) {
      const path = fileInside(root, name);
      return path === undefined ? undefined : createReadStream(path);
    },
    async readWhole(name) {
      // For many small files, the thread pool costs several times what reading does. Requests get a turn between them.
      await nextTurn();
      const path = fileInside(root, name);
      return path === undefined ? undefined : readFileSync(path);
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

function fileInside(root: string, name: string): string | undefined {
  const slashed = name.replaceAll('\\', '/');
  for (const spelling of new Set([name, slashed.normalize('NFC'), slashed.normalize('NFD')])) {
    try {
      const real = realpathSync.native(join(root, spelling));
      if (real.startsWith(root + sep) && statSync(real).isFile()) return real;
    } catch {
      // There is no file by this spelling.
    }
  }
  return undefined;
}

async function zipTree(path: string): Promise<FileTree> {
  const zip = await ZipReader.open(path);
  const wrapper = wrapperOf(zip.names.filter((name) => !DEBRIS.test(name)));
  const entries = new Map(
    zip.names
      .filter((name) => name.startsWith(wrapper))
      .map((name) => [plain(name.slice(wrapper.length)), name]),
  );

  return {
    async read(name) {
      const entry = entries.get(plain(name));
      return entry === undefined ? undefined : zip.read(entry);
    },
    has: async (name) => entries.has(plain(name)),
    async readWhole(name) {
      const entry = entries.get(plain(name));
      if (entry === undefined) return undefined;
      if ((zip.sizeOf(entry) ?? 0) <= WHOLE_BYTES) return buffer(zip.read(entry));
      throw new PleachError('TooLarge', `${name} unpacks to more than ${WHOLE_BYTES} bytes.`);
    },
    list: async () => [...entries.keys()].filter((name) => !DEBRIS.test(name) && name.split('/').length <= 2),
    close: async () => zip.close(),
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
