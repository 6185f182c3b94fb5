import { readdir, readFile, realpath, stat } from 'node:fs/promises';
import { basename, dirname, join, sep } from 'node:path';
import { messageOf, PleachError } from '../kernel/errors.ts';
import { LIMITS } from '../kernel/limits.ts';

/** Far above any real profile. It stops a walk through, say, a home directory. */
const MOST_FILES = 10_000;

/** What version control and desktops leave in any directory. */
const LITTER = /^(\..*|__MACOSX|__pycache__|Thumbs\.db|desktop\.ini)$/i;

/** A directory that no name and no link can lead out of. */
export class Directory {
  readonly path: string;

  private constructor(path: string) {
    this.path = path;
  }

  static async open(path: string): Promise<Directory> {
    const real = await realpath(path).catch(() => undefined);
    if (real !== undefined && (await stat(real)).isDirectory()) return new Directory(real);
    throw new PleachError('BadRequest', `There is no directory at ${path}.`);
  }

  /** The Python package around a profile that lies at `PACKAGE/profiles/NAME`. */
  enclosingPackage(): Directory | undefined {
    const parent = dirname(this.path);
    return basename(parent) === 'profiles' ? new Directory(dirname(parent)) : undefined;
  }

  /** The names of all files and links, at any depth, sorted, with `/` between their parts. */
  async list(): Promise<string[]> {
    const names: string[] = [];
    const pending = [''];
    for (const prefix of pending) {
      for (const entry of await readdir(join(this.path, prefix), { withFileTypes: true }).catch(unreadable)) {
        if (LITTER.test(entry.name)) continue;
        if (entry.isDirectory()) pending.push(`${prefix}${entry.name}/`);
        else names.push(prefix + entry.name);
      }
      if (names.length + pending.length > MOST_FILES) {
        throw new PleachError('TooLarge', `${this.path} has over ${MOST_FILES} files, so it is no profile.`);
      }
    }
    return names.sort();
  }

  /** Undefined where no file of this name is inside. */
  async read(name: string): Promise<Uint8Array | undefined> {
    const real = await realpath(join(this.path, name)).catch(() => undefined);
    if (!real?.startsWith(this.path + sep)) return undefined;

    const facts = await stat(real);
    if (facts.size > LIMITS.xmlBytes) {
      throw new PleachError('TooLarge', `${name} has ${facts.size} bytes. XML may have ${LIMITS.xmlBytes}.`);
    }
    return facts.isFile() ? readFile(real).catch(unreadable) : undefined;
  }
}

function unreadable(cause: unknown): never {
  throw new PleachError('BadRequest', `The profile can't be read: ${messageOf(cause)}.`, { cause });
}
