import { createHash } from 'node:crypto';
import { mkdir, readFile, rename, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { isObject, type JsonObject } from '../../kernel/json.ts';

export const ROOT_KEY = 'plone_site_root';

export type Bytes = AsyncIterable<Uint8Array>;

/** What plone.exportimport keeps about items outside them, by UID. */
export interface Facts {
  readonly default_page: JsonObject;
  readonly ordering: JsonObject;
  readonly local_roles: JsonObject;
  readonly local_permissions: JsonObject;
}

/** Where the bytes of a field's value are, if it is a file: null for one that can't be had. */
export type FetchFile = (value: JsonObject, save: (bytes: Bytes) => Promise<void>) => Promise<boolean | null>;

/** A plone.exportimport directory that is being made from another source. The source chooses none of its file names. */
export class StagedExport {
  readonly directory: string;
  readonly facts: Facts = {
    default_page: table(),
    ordering: table(),
    local_roles: table(),
    local_permissions: table(),
  };
  readonly #keys: string[] = [];

  constructor(directory: string) {
    this.directory = directory;
  }

  /** `key` names the item's folder, and must be safe as a file name. */
  async writeItem(key: string, item: JsonObject): Promise<void> {
    await this.writeJson(dataFile(key), item);
  }

  /** Undefined unless it has been written whole, now or by an earlier run. */
  async readItem(key: string): Promise<JsonObject | undefined> {
    const text = await readFile(join(this.directory, dataFile(key)), 'utf8').catch(() => undefined);
    try {
      return text === undefined ? undefined : (JSON.parse(text) as JsonObject);
    } catch {
      return undefined;
    }
  }

  /** Only listed items are imported. */
  list(key: string): void {
    this.#keys.push(key);
  }

  /** The item with its files, and those of its versions, stored beside it. */
  async withFiles(key: string, item: JsonObject, fetchFile: FetchFile, version = ''): Promise<JsonObject> {
    const entries: [string, unknown][] = [];
    for (const [name, value] of Object.entries(item)) {
      if (!isObject(value)) entries.push([name, value]);
      else if (name === VERSIONS) entries.push([name, await this.#versionsWithFiles(key, value, fetchFile)]);
      else
        entries.push([
          name,
          await this.#stored(`${key}/${digestOf(`${version}/${name}`)}`, value, fetchFile),
        ]);
    }
    return Object.fromEntries(entries);
  }

  writeJson(name: string, value: unknown): Promise<void> {
    return this.write(name, JSON.stringify(value));
  }

  /** The file appears only once it is whole. */
  async write(name: string, content: string | Bytes): Promise<void> {
    const path = join(this.directory, name);
    await mkdir(dirname(path), { recursive: true, mode: 0o700 });
    await writeFile(`${path}.part`, content);
    await rename(`${path}.part`, path);
  }

  finish(): Promise<void> {
    const files = this.#keys.map((key) => `${key}/data.json`);
    return this.writeJson('content/__metadata__.json', { ...this.facts, _data_files_: files });
  }

  async #versionsWithFiles(key: string, versions: JsonObject, fetchFile: FetchFile): Promise<JsonObject> {
    const entries: [string, unknown][] = [];
    for (const [id, version] of Object.entries(versions)) {
      if (isObject(version)) entries.push([id, await this.withFiles(key, version, fetchFile, id)]);
    }
    return Object.fromEntries(entries);
  }

  async #stored(path: string, value: JsonObject, fetchFile: FetchFile): Promise<unknown> {
    const isFile = await fetchFile(value, (bytes) => this.write(`content/${path}`, bytes));
    if (!isFile) return isFile === null ? null : value;
    return { filename: value.filename, 'content-type': value['content-type'], blob_path: path };
  }
}

export const VERSIONS = 'exportimport.versions';

/** A file name for any text. */
export function digestOf(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 24);
}

function dataFile(key: string): string {
  return `content/${key}/data.json`;
}

/** Its keys come from outside, and may be `__proto__`. */
function table(): JsonObject {
  return Object.create(null);
}
