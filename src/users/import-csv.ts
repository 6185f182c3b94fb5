import { type CsvRow, csvFault, readCsv } from '../kernel/csv.ts';
import { PleachError } from '../kernel/errors.ts';
import { type Scope, transact } from '../site/scope.ts';
import { demandOnSite, MANAGE_USERS } from './authority.ts';
import { type NewAccount, prepareAccount } from './open-account.ts';
import type { User } from './principal.ts';
import { userFields } from './properties.ts';

/** Each password costs a hash while the caller waits. */
const MAX_ROWS = 2000;
const ACCOUNT_COLUMNS = ['id', 'username', 'password', 'roles', 'groups'];

/** Adds a user for each row, all or none. */
export async function importUsers(outer: Scope, name: string, bytes: Uint8Array): Promise<User[]> {
  await demandOnSite(outer, MANAGE_USERS);
  const columns = [...ACCOUNT_COLUMNS, ...Object.keys(userFields(outer.site))];
  const rows = readCsv(bytes, { name, columns, verbatim: ['password'], maxRows: MAX_ROWS });
  if (rows.length === 0) throw new PleachError('BadRequest', `${name} has no rows below its header.`);

  const steps: ((scope: Scope) => Promise<User>)[] = [];
  for (const row of rows) {
    const write = await atLine(name, row, () => prepareAccount(outer, accountIn(row)));
    steps.push((scope) => atLine(name, row, () => write(scope)));
  }
  return transact(outer, async (scope) => {
    const users: User[] = [];
    for (const step of steps) users.push(await step(scope));
    return users;
  });
}

function accountIn({ cells }: CsvRow): NewAccount {
  const { username, id = username, password, roles, groups, ...properties } = cells;
  if (id === undefined) throw new PleachError('BadRequest', "Give an 'id' or a 'username'.");
  return { id, login: username, password, roles: namesIn(roles), groups: namesIn(groups), properties };
}

function namesIn(cell: string | undefined): string[] | undefined {
  return cell
    ?.split(/[,;\n]/)
    .map((name) => name.trim())
    .filter(Boolean);
}

async function atLine<T>(name: string, { line }: CsvRow, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof PleachError)) throw error;
    throw new PleachError(error.code, csvFault(name, line, error.message).message, { cause: error });
  }
}
