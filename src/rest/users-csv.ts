import { Reply } from '../http/reply.ts';
import type { Call } from '../http/route.ts';
import { uploadedFile } from '../http/uploaded-file.ts';
import { writeCsv } from '../kernel/csv.ts';
import { importUsers } from '../users/import-csv.ts';
import type { User } from '../users/principal.ts';
import { readableProperties } from '../users/properties.ts';
import { serializeUser } from './users-serialize.ts';

const HEADER = ['id', 'username', 'fullname', 'email', 'roles', 'groups'];

/** As in JSON, `roles` and `groups` include all that comes through groups. */
export function usersAsCsv({ scope, context }: Call, users: readonly User[]): Reply {
  const rows = users.map((user) => {
    const { fullname, email } = readableProperties(scope, context.item, user);
    const roles = [...user.allRoles].sort();
    const groups = user.allGroups.map(({ id }) => id).sort();
    return [
      user.id,
      user.login,
      String(fullname ?? ''),
      String(email ?? ''),
      roles.join(', '),
      groups.join(', '),
    ];
  });
  return new Reply(writeCsv([HEADER, ...rows]), {
    headers: {
      'content-type': 'text/csv; charset=utf-8',
      'content-disposition': 'attachment; filename="users.csv"',
    },
  });
}

export async function addFromCsv(call: Call): Promise<Reply> {
  const { name, bytes } = await uploadedFile(call.request);
  const items = (await importUsers(call.scope, name, bytes)).map((user) => serializeUser(call, user));
  return Reply.json({ items, items_total: items.length }, { status: 201 });
}
