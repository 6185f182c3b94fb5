import { z } from 'zod';
import { Reply } from '../http/reply.ts';
import type { Call } from '../http/route.ts';
import { PleachError, ValidationError } from '../kernel/errors.ts';
import { parseInput } from '../kernel/input.ts';
import { isObject } from '../kernel/json.ts';
import { problem } from '../schema/fault.ts';
import { readSetting } from '../site/settings.ts';
import { type NewAccount, openAccount } from '../users/open-account.ts';
import type { User } from '../users/principal.ts';
import { registerUser } from '../users/register.ts';
import { emailAsLogin } from '../users/settings.ts';
import { readBatch } from './batch.ts';
import { addFromCsv } from './users-csv.ts';
import { principalUrl, serializeUser } from './users-serialize.ts';

const Names = z.array(z.string());

const NewUser = z.object({
  username: z.string().nullish(),
  email: z.string().nullish(),
  password: z.string().nullish(),
  sendPasswordReset: z.boolean().nullish(),
  roles: Names.nullish(),
  groups: Names.nullish(),
});

/** `POST @users`, for those who manage users. */
export async function addUsers(call: Call): Promise<Reply> {
  // The reply batches the groups, and a fault in that must come before the write.
  readBatch(call.request);
  if (/^(text\/csv|multipart\/)/i.test(call.request.headers['content-type'] ?? '')) return addFromCsv(call);

  const account = await readAccount(call);
  if (account.password === undefined && !account.mailLink) {
    const message = "Give a password, or set 'sendPasswordReset'.";
    throw new ValidationError([{ code: 'RequiredMissing', field: 'password', message }]);
  }
  return created(call, await openAccount(call.scope, account));
}

/** `POST @users`, for everyone else. */
export async function addSelf(call: Call): Promise<Reply> {
  const { scope, request } = call;
  readBatch(request);
  const { id, password, properties, roles, groups } = await readAccount(call);
  if (roles?.length || groups?.length) {
    throw new PleachError('BadRequest', "Leave out 'roles' and 'groups'. You can't choose your own.");
  }
  return created(call, await registerUser(scope, { id, password, properties, client: request.client }));
}

async function readAccount({ scope, request }: Call): Promise<NewAccount> {
  const body = await request.json();
  const { username, email, password, sendPasswordReset, roles, groups } = parseInput(NewUser, body);
  if (isObject(body.portrait))
    throw new PleachError('BadRequest', "Add the user first, then PATCH 'portrait'.");

  const usesEmail = readSetting(scope.site, emailAsLogin);
  const id = username || (usesEmail ? email : undefined);
  if (!id || !email) {
    const missing = Object.entries(usesEmail ? { email } : { username, email }).filter(([, value]) => !value);
    throw new ValidationError(missing.map(([field]) => ({ ...problem('RequiredMissing'), field })));
  }
  return {
    id,
    password: password || undefined,
    mailLink: sendPasswordReset ?? false,
    roles: roles ?? undefined,
    groups: groups ?? undefined,
    properties: body,
  };
}

function created(call: Call, user: User): Reply {
  const location = principalUrl(call.scope.address, user);
  return Reply.json(serializeUser(call, user), { status: 201, headers: { location } });
}
