import type { z } from 'zod';
import { decodeText } from '../kernel/decode-text.ts';
import { messageOf, PleachError } from '../kernel/errors.ts';
import { parseInput } from '../kernel/input.ts';
import { nestsDeeperThan } from '../kernel/json.ts';
import { LIMITS } from '../kernel/limits.ts';
import { type FileTree, openFileTree } from './sources/file-tree.ts';

/** Any one of these makes a folder an export. */
const EXPORT_MARKS = [
  'content/__metadata__.json',
  'principals.json',
  'redirects.json',
  'relations.json',
  'portlets.json',
] as const;

/** A plone.exportimport export, in a directory or a ZIP. No path that it names can lead out of it. */
export class ExportDirectory {
  readonly #files: FileTree;

  private constructor(files: FileTree) {
    this.#files = files;
  }

  static async open(path: string): Promise<ExportDirectory> {
    const files = await openFileTree(path);
    if (await isPloneExport(files)) return new ExportDirectory(files);
    await files.close();
    throw new PleachError(
      'BadRequest',
      `${path} is not a plone.exportimport directory: it has neither content/__metadata__.json nor principals.json.`,
    );
  }

  /** The bytes of a file inside, read in place. Undefined where it is absent. */
  read(relative: string): Promise<AsyncIterable<Uint8Array> | undefined> {
    return this.#files.read(relative);
  }

  /** Undefined where the file is absent. */
  json<T>(relative: string, shape: z.ZodType<T>): Promise<T | undefined> {
    return readJson(this.#files, relative, shape);
  }

  close(): Promise<void> {
    return this.#files.close();
  }
}

async function isPloneExport(files: FileTree): Promise<boolean> {
  for (const mark of EXPORT_MARKS) if (await files.has(mark)) return true;
  return false;
}

export async function readJson<T>(
  files: FileTree,
  name: string,
  shape: z.ZodType<T>,
): Promise<T | undefined> {
  const bytes = await files.readWhole(name);
  if (bytes === undefined) return undefined;

  const text = decodeText(bytes, name);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw new PleachError('BadRequest', `${name} is not valid JSON: ${messageOf(error)}.`);
  }
  if (nestsDeeperThan(value, LIMITS.jsonNesting)) {
    throw new PleachError('BadRequest', `${name} is nested more than ${LIMITS.jsonNesting} levels deep.`);
  }
  return parseInput(shape, value, name);
}
