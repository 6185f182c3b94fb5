import { Command } from 'commander';
import { randomPassword } from '../app/new-site.ts';
import { createUser } from '../users/create-user.ts';
import { deleteUser } from '../users/delete-user.ts';
import { searchUsers } from '../users/search.ts';
import { updateUser } from '../users/update-user.ts';
import { option, parseList, type StorageOptions, withStorageOptions } from './options.ts';
import { withSite } from './storage.ts';

interface UserOptions extends StorageOptions {
  readonly password?: string;
  readonly roles?: string[];
  readonly email?: string;
}

export function userCommand(): Command {
  const user = new Command('user').description('list, add and delete users, and set passwords');
  const command = (name: string, description: string): Command =>
    withStorageOptions(user.command(name).description(description));
  const passwordOption = option(
    '--password <text>',
    'random unless given; other programs can see a flag, but not the variable',
  );

  command('list', 'list the users with their roles').action((options: StorageOptions) =>
    withSite(options, async (scope) => {
      for (const { id, roles } of await searchUsers(scope)) console.log(`${id}\t${roles.join(', ')}`);
    }),
  );

  command('add <id>', 'add a user')
    .addOption(passwordOption)
    .addOption(option('--roles <list>', 'roles, with commas (default: Member)').argParser(parseList))
    .addOption(option('--email <address>', 'the email address'))
    .action((id: string, { roles, email, password, ...options }: UserOptions) =>
      withSite(options, (scope) =>
        withPassword(password, `Added ${id}.`, (chosen) =>
          createUser(scope, { id, roles, password: chosen, properties: { email } }),
        ),
      ),
    );

  command('password <id>', "set a user's password, which ends their logins")
    .addOption(passwordOption)
    .action((id: string, options: UserOptions) =>
      withSite(options, (scope) =>
        withPassword(options.password, `Set the password of ${id}.`, (password) =>
          updateUser(scope, { id, password }),
        ),
      ),
    );

  command('delete <id>', 'delete a user with their rights; their content stays').action(
    (id: string, options: StorageOptions) =>
      withSite(options, async (scope) => {
        await deleteUser(scope, { id });
        console.log(`Deleted ${id}.`);
      }),
  );
  return user;
}

async function withPassword(
  given: string | undefined,
  done: string,
  use: (password: string) => Promise<unknown>,
): Promise<void> {
  const password = given ?? randomPassword();
  await use(password);
  console.log(given === undefined ? `${done} The password, which is not shown again: ${password}` : done);
}
