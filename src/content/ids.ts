import { randomBytes } from 'node:crypto';
import anyAscii from 'any-ascii';
import { PleachError } from '../kernel/errors.ts';
import { LIMITS } from '../kernel/limits.ts';
import { childPath } from '../kernel/paths.ts';
import type { Scope } from '../site/scope.ts';
import type { Item } from '../store/item.ts';
import { takenPaths } from '../store/tree.ts';

/** Names that URLs need for something else. */
const RESERVED = new Set([
  'acl_users',
  'edit',
  'folder_contents',
  'layout',
  'login',
  'logout',
  'resolveuid',
  'sharing',
  'view',
  'REQUEST',
  'VirtualHostBase',
  'VirtualHostRoot',
]);
const LONGEST_DERIVED_ID = 200;
const NUMBERED_TRIES = 200;

/** A URL segment for any text, or '' where nothing of it can be spelt in ASCII. */
export function idFromText(text: string): string {
  // Syllables come back capitalised and joined, as in "ZhongWen".
  const spaced = text.normalize('NFC').replace(/\p{Script=Han}/gu, ' $& ');
  const id = anyAscii(spaced)
    .toLowerCase()
    .replace(/['"`]/g, '')
    .replace(/[^a-z0-9_]+/g, '-');
  return trimSeparators(trimSeparators(id).slice(0, LONGEST_DERIVED_ID)).replace(/^aq_/, 'aq-');
}

/** As `idFromText`, but the extension stays. */
export function idFromFilename(filename: string): string {
  const [, stem = filename, extension] = /^(.*)\.([a-z0-9]{1,8})$/is.exec(filename) ?? [];
  return extension ? `${idFromText(stem) || 'file'}.${extension.toLowerCase()}` : idFromText(stem);
}

/** Why no item can have this id, not even an imported one. */
export function unreachableIdFault(id: string): string | undefined {
  if (id === '' || id === '.' || id === '..') return 'it is not a name';
  if (/[/\p{Cc}\p{Cs}]/u.test(id)) return 'it contains a slash or a control character';
  if (/^(@|\+\+)/.test(id)) return "it begins with '@' or '++'";
  if (id.length > LIMITS.idLength) return `it is longer than ${LIMITS.idLength} characters`;
  return undefined;
}

/** Refuses an id that someone has typed, if it is invalid, reserved or taken. */
export async function checkChosenId(scope: Scope, parent: Item, id: string): Promise<void> {
  const path = childPath(parent.path, id);
  const fault =
    chosenIdFault(id) ??
    ((await takenPaths(scope.db, scope.site.id, [path])).has(path) ? 'it is already in use' : undefined);
  if (fault) throw new PleachError('BadRequest', `The id "${id.slice(0, 80)}" is invalid - ${fault}.`);
}

/** `base`, or else the first free one of `base-1`, `base-2`, and so on. */
export function freeId(scope: Scope, parent: Item, base: string): Promise<string> {
  const [, stem = base, extension = ''] = /^(.+)(\.[a-z0-9]+)$/.exec(base) ?? [];
  return firstFree(scope, parent, base, (mark) => `${stem}-${mark}${extension}`);
}

/** `id`, or else the first free one of `copy_of_id`, `copy2_of_id`, and so on. */
export function freePasteId(scope: Scope, parent: Item, id: string): Promise<string> {
  const original = id.replace(/^copy\d*_of_/, '').slice(0, LONGEST_DERIVED_ID);
  return firstFree(scope, parent, id, (mark) => `copy${mark === '1' ? '' : mark}_of_${original}`);
}

/** Refuses a place that is too deep or has too long a path. */
export function checkPlace(depth: number, pathBytes: number): void {
  if (depth > LIMITS.pathDepth) {
    throw new PleachError(
      'BadRequest',
      `An item would be ${depth} levels deep. The limit is ${LIMITS.pathDepth}.`,
    );
  }
  if (pathBytes > LIMITS.pathBytes) {
    throw new PleachError(
      'BadRequest',
      `A path would be ${pathBytes} bytes long. The limit is ${LIMITS.pathBytes}.`,
    );
  }
}

function chosenIdFault(id: string): string | undefined {
  const forbidden = /[\\?#%&:;*"<>|]/.exec(id)?.[0];
  if (forbidden) return `it contains '${forbidden}'`;
  if (id !== id.trim()) return 'it begins or ends with a space';
  if (id.startsWith('_')) return 'it begins with an underscore';
  if (RESERVED.has(id) || id.startsWith('aq_') || id.endsWith('__')) return 'it is reserved';
  return unreachableIdFault(id);
}

async function firstFree(
  scope: Scope,
  parent: Item,
  wanted: string,
  variant: (mark: string) => string,
): Promise<string> {
  const pick = async (ids: readonly string[]): Promise<string | undefined> => {
    const paths = ids.map((id) => childPath(parent.path, id));
    const taken = await takenPaths(scope.db, scope.site.id, paths);
    return ids.find((id) => !RESERVED.has(id) && !taken.has(childPath(parent.path, id)));
  };
  return (
    (await pick([wanted])) ??
    (await pick(Array.from({ length: NUMBERED_TRIES }, (_, index) => variant(String(index + 1))))) ??
    variant(randomBytes(6).toString('hex'))
  );
}

function trimSeparators(id: string): string {
  return id.replace(/^[-_]+/, '').replace(/(?<![-_])[-_]+$/, '');
}
