import { z } from 'zod';
import { currentLogin } from '../http/authenticate.ts';
import { errorEnvelope } from '../http/errors.ts';
import { preferredType } from '../http/negotiate.ts';
import { Reply } from '../http/reply.ts';
import type { Call, Service } from '../http/route.ts';
import { PleachError, ValidationError } from '../kernel/errors.ts';
import { parseInput } from '../kernel/input.ts';
import { isObject } from '../kernel/json.ts';
import { ROOT_TYPE } from '../schema/content-type.ts';
import { can } from '../security/check.ts';
import { PUBLIC } from '../security/permissions.ts';
import { MANAGE_USERS } from '../users/authority.ts';
import { deleteUser } from '../users/delete-user.ts';
import { setPortrait, storePortrait } from '../users/portrait.ts';
import { findUser, noSuch } from '../users/read.ts';
import { demandSelfRegistration } from '../users/register.ts';
import { searchUsers } from '../users/search.ts';
import { differences, type Selection } from '../users/selection.ts';
import { updateUser } from '../users/update-user.ts';
import { principalsService } from './principals.ts';
import { addSelf, addUsers } from './users-add.ts';
import { usersAsCsv } from './users-csv.ts';
import { resetPassword } from './users-password.ts';
import { portraitService } from './users-portrait.ts';
import { asBadRequest, namedId, readLimit } from './users-request.ts';
import { userSchemaService } from './users-schema.ts';
import { serializeUser } from './users-serialize.ts';

/** Users reach their own account even where they can't view the site root, so the operations do the checks. */
const USERS = { name: '@users', for: ROOT_TYPE, permission: PUBLIC, segments: 1 } as const;

export const userServices: readonly Service[] = [
  { ...USERS, method: 'GET', handle: (call) => (call.segments.length === 0 ? list(call) : read(call)) },
  { ...USERS, method: 'POST', segments: 2, handle: post },
  { ...USERS, method: 'PATCH', handle: (call) => enveloped(update(call)) },
  { ...USERS, method: 'DELETE', permission: MANAGE_USERS, handle: remove },
  portraitService,
  principalsService,
  userSchemaService,
];

const Names = z.array(z.string());

const UserChange = z.object({
  username: z.string().optional(),
  password: z.string().nullish(),
  roles: z.union([z.record(z.string(), z.boolean()), Names]).nullish(),
});

async function list(call: Call): Promise<unknown> {
  const { scope, request } = call;
  const text = request.query.get('search') || undefined;
  const groups = request.list('groups-filter');
  const users = await searchUsers(scope, {
    text,
    idContains: text ? undefined : (request.query.get('query') ?? undefined),
    within: groups.length > 0 ? groups : undefined,
    limit: request.queryString === '' ? undefined : readLimit(request),
  });
  if (preferredType(request.headers.accept) === 'text/csv') return usersAsCsv(call, users);

  const items = users.map((user) => serializeUser(call, user));
  return { '@id': `${scope.address.url}/@users`, items, items_total: items.length };
}

async function read(call: Call): Promise<unknown> {
  const id = namedId(call);
  const user = await findUser(call.scope, id);
  if (!user) throw noSuch('user', id);
  return serializeUser(call, user);
}

function post(call: Call): Promise<unknown> {
  const { scope, context, request, segments } = call;
  if (segments[1] === 'reset-password') return resetPassword(call);
  if (segments.length > 0) throw new PleachError('NotFound', `Resource not found: ${request.url}`);
  if (can(scope, MANAGE_USERS, context.item)) return enveloped(addUsers(call));
  demandSelfRegistration(scope.site);
  return enveloped(addSelf(call));
}

async function update(call: Call): Promise<void> {
  const { scope, request } = call;
  const id = namedId(call);
  const body = await request.json();
  const { username, password, roles } = parseInput(UserChange, body);
  // A bad image must be refused before anything changes. Clients send back the URL of one that stays.
  const portrait = isObject(body.portrait) ? await storePortrait(scope, id, body.portrait) : undefined;
  await updateUser(scope, {
    id,
    login: username,
    // Forms send an empty password for one that stays.
    password: password || undefined,
    roles: Array.isArray(roles) ? await roleChanges(call, id, roles) : (roles ?? undefined),
    properties: body,
    ...(await currentLogin(scope.site, request.headers)),
  });
  if (portrait || body.portrait === null) await setPortrait(scope, id, portrait ?? null);
}

function remove(call: Call): Promise<void> {
  return asBadRequest(['Forbidden'], deleteUser(call.scope, { id: namedId(call) }));
}

/** A list is compared with what GET gave, so sending that back doesn't make a group's roles the user's own. */
async function roleChanges({ scope }: Call, id: string, wanted: readonly string[]): Promise<Selection> {
  const { added, removed } = differences((await findUser(scope, id))?.allRoles ?? [], wanted);
  return Object.fromEntries([...added.map((role) => [role, true]), ...removed.map((role) => [role, false])]);
}

/** Volto's user forms show `error.message`. */
async function enveloped<T>(work: Promise<T>): Promise<T | Reply> {
  try {
    return await work;
  } catch (error) {
    if (!(error instanceof PleachError)) throw error;
    const { code, message } = error;
    if (code === 'Forbidden') return errorEnvelope(403, code, message);
    if (code === 'Unauthorized') return errorEnvelope(401, code, message);
    if (code !== 'BadRequest') throw error;

    const errors =
      error instanceof ValidationError
        ? error.problems.map(({ field, message }) => ({ field, message }))
        : undefined;
    return Reply.json({ error: { type: 'WrongParameterError', message, errors } }, { status: 400 });
  }
}
