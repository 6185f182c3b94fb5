import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { LRUCache } from 'lru-cache';
import mime from 'mime';
import { extensionPoint, type Overriding, type Registry } from '../../kernel/registry.ts';

export const RESOURCE_PREFIX = '++resource++';

/** A file of the product or of an add-on. It is code, and public. */
export interface StaticFile {
  readonly bytes: Uint8Array;
  readonly contentType: string;
  /** Changes whenever the bytes do. */
  readonly hash: string;
}

/** The files at `++resource++name/`. */
export interface ResourceDirectory extends Overriding {
  readonly name: string;
  /** The path has been checked: it stays inside. */
  open(path: string): Promise<StaticFile | undefined>;
}

export const directoryPoint = extensionPoint<ResourceDirectory>('resource directory', ({ name }) => name);

const MOST_BYTES_KEPT = 32 * 1024 * 1024;
const ABSENT = new Set(['ENOENT', 'ENOTDIR', 'EISDIR', 'ENAMETOOLONG']);

export function staticFile(name: string, bytes: Uint8Array): StaticFile {
  const type = mime.getType(name) ?? 'application/octet-stream';
  return {
    bytes,
    contentType: type.startsWith('text/') ? `${type}; charset=utf-8` : type,
    hash: createHash('sha256').update(bytes).digest('hex').slice(0, 12),
  };
}

/** The file that an id such as `++resource++my.theme/css/theme.css` names. Hidden files are never served. */
export async function openResource(registry: Registry, id: string): Promise<StaticFile | undefined> {
  if (!id.startsWith(RESOURCE_PREFIX)) return undefined;
  const [name = '', ...segments] = id.slice(RESOURCE_PREFIX.length).split('/');
  if (segments.length === 0 || segments.some((segment) => /^$|^\.|[\\\0]/.test(segment))) return undefined;
  return registry.get(directoryPoint, name)?.open(segments.join('/'));
}

/** A file is read once, so a change shows after a restart. */
export function diskDirectory(name: string, location: string | URL): ResourceDirectory {
  const root = location instanceof URL ? fileURLToPath(location) : location;
  const kept = new LRUCache<string, StaticFile>({
    maxSize: MOST_BYTES_KEPT,
    sizeCalculation: ({ bytes }) => bytes.length + 1,
  });

  const read = async (path: string): Promise<StaticFile | undefined> => {
    try {
      const file = staticFile(path, await readFile(join(root, path)));
      kept.set(path, file);
      return file;
    } catch (error) {
      if (ABSENT.has((error as NodeJS.ErrnoException).code ?? '')) return undefined;
      throw error;
    }
  };
  return { name, open: async (path) => kept.get(path) ?? read(path) };
}
