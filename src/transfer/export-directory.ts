import { readFile, realpath, stat } from 'node:fs/promises';
import { join, sep } from 'node:path';
import type { z } from 'zod';
import { decodeText } from '../kernel/decode-text.ts';
import { messageOf, PleachError } from '../kernel/errors.ts';
import { parseInput } from '../kernel/input.ts';
import { nestsDeeperThan } from '../kernel/json.ts';
import { LIMITS } from '../kernel/limits.ts';

/** A plone.exportimport directory. No path that the export names can lead out of it. */
export class ExportDirectory {
  readonly #root: string;

  private constructor(root: string) {
    this.#root = root;
  }

  static async open(path: string): Promise<ExportDirectory> {
    const root = await realpath(path).catch(() => undefined);
    if (root === undefined) throw new PleachError('BadRequest', `There is nothing at ${path}.`);

    const directory = new ExportDirectory(root);
    const marks = [
      'content/__metadata__.json',
      'principals.json',
      'redirects.json',
      'relations.json',
      'portlets.json',
    ];
    for (const mark of marks) if (await directory.find(mark)) return directory;
    throw new PleachError(
      'BadRequest',
      `${path} is not a plone.exportimport directory: it has neither content/__metadata__.json nor principals.json.`,
    );
  }

  /** The real path of a file inside. A copy between systems may have changed the Unicode form of its name. */
  async find(relative: string): Promise<string | undefined> {
    const plain = relative.replaceAll('\\', '/');
    for (const spelling of new Set([relative, plain.normalize('NFC'), plain.normalize('NFD')])) {
      const real = await realpath(join(this.#root, spelling)).catch(() => undefined);
      if (real?.startsWith(this.#root + sep) && (await stat(real)).isFile()) return real;
    }
    return undefined;
  }

  /** Undefined where the file is absent. */
  async json<T>(relative: string, shape: z.ZodType<T>): Promise<T | undefined> {
    const path = await this.find(relative);
    if (path === undefined) return undefined;

    const text = decodeText(await readFile(path), relative);
    let value: unknown;
    try {
      value = JSON.parse(text);
    } catch (error) {
      throw new PleachError('BadRequest', `${relative} is not valid JSON: ${messageOf(error)}.`);
    }
    if (nestsDeeperThan(value, LIMITS.jsonNesting)) {
      throw new PleachError(
        'BadRequest',
        `${relative} is nested more than ${LIMITS.jsonNesting} levels deep.`,
      );
    }
    return parseInput(shape, value, relative);
  }
}
