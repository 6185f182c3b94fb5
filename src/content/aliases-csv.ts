import { type CsvRow, csvFault, readCsv, writeCsv } from '../kernel/csv.ts';
import { PleachError } from '../kernel/errors.ts';
import { parseFlag } from '../kernel/input.ts';
import { isWithin, ROOT_PATH } from '../kernel/paths.ts';
import { formatInstant } from '../kernel/time.ts';
import { type Scope, transact } from '../site/scope.ts';
import type { Alias } from '../store/aliases.ts';
import type { Item } from '../store/item.ts';
import { type AliasInput, addAlias } from './aliases.ts';

const COLUMNS = ['old path', 'new path', 'datetime', 'manual'];
const MOST_ROWS = 10_000;

/** Adds every row of the file, or none. */
export function importAliases(outer: Scope, root: Item, name: string, bytes: Uint8Array): Promise<void> {
  const rows = readCsv(bytes, { name, columns: COLUMNS, maxRows: MOST_ROWS });
  return transact(outer, async (scope) => {
    for (const row of rows) {
      try {
        await addAlias(scope, root, aliasIn(row));
      } catch (error) {
        const isRowFault = error instanceof PleachError && error.code === 'BadRequest';
        throw isRowFault ? csvFault(name, row.line, error.message) : error;
      }
    }
  });
}

/** Dates and flags are spelt as in Plone's own file. */
export function aliasesAsCsv(scope: Scope, aliases: readonly Alias[]): string {
  const rows = aliases.map(({ path, target, created, manual }) => [
    shownPath(scope, path),
    shownPath(scope, target),
    `${formatInstant(created).slice(0, 19).replaceAll('-', '/').replace('T', ' ')} GMT+0`,
    manual ? 'True' : 'False',
  ]);
  return writeCsv([COLUMNS, ...rows]);
}

/** A path from the site's address, escaped only where reading it back would change it. */
export function shownPath({ address: { root } }: Scope, path: string): string {
  const shown = root !== ROOT_PATH && isWithin(path, root) ? path.slice(root.length) || ROOT_PATH : path;
  return shown.replace(/[%?#]|\s$/g, encodeURIComponent);
}

function aliasIn({ cells }: CsvRow): AliasInput {
  const { 'old path': path, 'new path': target, datetime: created } = cells;
  const manual = parseFlag(cells.manual ?? true);
  if (path === undefined) throw new PleachError('BadRequest', "'old path' is empty.");
  if (manual === undefined)
    throw new PleachError('BadRequest', `'manual' must be True or False, not '${cells.manual}'.`);
  return { path, target, created, manual };
}
