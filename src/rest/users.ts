import { z } from 'zod';
import { currentLogin } from '../http/authenticate.ts';
import { errorEnvelope } from '../http/errors.ts';
import { preferredType } from '../http/negotiate.ts';
import { Reply } from '../http/reply.ts';
import type { Call, Service } from '../http/route.ts';
import { PleachError, ValidationError } from '../kernel/errors.ts';
import { parseInput } from '../kernel/input.ts';
import { isObject, type JsonObject } from '../kernel/json.ts';
import { ROOT_TYPE } from '../schema/content-type.ts';
import { problem } from '../schema/fault.ts';
import { can } from '../security/check.ts';
import { PUBLIC } from '../security/permissions.ts';
import { MANAGE_USERS } from '../users/authority.ts';
import { createUser } from '../users/create-user.ts';
import { deleteUser } from '../users/delete-user.ts';
import { findUser, noSuch } from '../users/read.ts';
import { searchUsers } from '../users/search.ts';
import { differences, type Selection } from '../users/selection.ts';
import { updateUser } from '../users/update-user.ts';
import { readBatch } from './batch.ts';
import { resetPassword } from './users-password.ts';
import { asBadRequest, namedId, readLimit } from './users-request.ts';
import { principalUrl, serializeUser } from './users-serialize.ts';

/** Users reach their own account even where they can't view the site root, so the operations do the checks. */
const USERS = { name: '@users', for: ROOT_TYPE, permission: PUBLIC, segments: 1 } as const;

export const userServices: readonly Service[] = [
  { ...USERS, method: 'GET', handle: (call) => (call.segments.length === 0 ? list(call) : read(call)) },
  { ...USERS, method: 'POST', segments: 2, handle: post },
  { ...USERS, method: 'PATCH', handle: (call) => enveloped(update(call)) },
  { ...USERS, method: 'DELETE', permission: MANAGE_USERS, handle: remove },
];

const Names = z.array(z.string());

const NewUser = z.object({
  username: z.string().nullish(),
  password: z.string().nullish(),
  sendPasswordReset: z.boolean().nullish(),
  roles: Names.nullish(),
  groups: Names.nullish(),
});

const UserChange = z.object({
  username: z.string().optional(),
  password: z.string().nullish(),
  roles: z.union([z.record(z.string(), z.boolean()), Names]).nullish(),
});

async function list(call: Call): Promise<unknown> {
  const { scope, request } = call;
  if (preferredType(request.headers.accept) === 'text/csv') throw unsupported('Listing users as CSV');

  const text = request.query.get('search') || undefined;
  const groups = request.list('groups-filter');
  const users = await searchUsers(scope, {
    text,
    idContains: text ? undefined : (request.query.get('query') ?? undefined),
    within: groups.length > 0 ? groups : undefined,
    limit: request.queryString === '' ? undefined : readLimit(request),
  });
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
  if (!can(scope, MANAGE_USERS, context.item)) {
    throw new PleachError(
      'Forbidden',
      `Self-registration is not supported. Adding a user needs the permission '${MANAGE_USERS}'.`,
    );
  }
  return enveloped(add(call));
}

async function add(call: Call): Promise<Reply> {
  const { scope, request } = call;
  if (/^(text\/csv|multipart\/)/i.test(request.headers['content-type'] ?? '')) {
    throw unsupported('Adding users from CSV');
  }
  const body = await request.json();
  const { username, password, sendPasswordReset, roles, groups } = parseInput(NewUser, body);
  if (sendPasswordReset) throw unsupported("Mailing a link to set the password ('sendPasswordReset')");

  const missing = Object.entries({ username, email: body.email, password }).filter(([, value]) => !value);
  if (!username || !password || missing.length > 0) {
    throw new ValidationError(missing.map(([field]) => ({ ...problem('RequiredMissing'), field })));
  }
  // The reply batches the groups, and a fault in that must come before the write.
  readBatch(request);
  const user = await createUser(scope, {
    id: username,
    password,
    roles: roles ?? undefined,
    groups: groups ?? undefined,
    properties: propertiesIn(body),
  });
  const location = principalUrl(scope.address, user);
  return Reply.json(serializeUser(call, user), { status: 201, headers: { location } });
}

async function update(call: Call): Promise<void> {
  const { scope, request } = call;
  const id = namedId(call);
  const body = await request.json();
  const { username, password, roles } = parseInput(UserChange, body);
  await updateUser(scope, {
    id,
    login: username,
    // Forms send an empty password for one that stays.
    password: password || undefined,
    roles: Array.isArray(roles) ? await roleChanges(call, id, roles) : (roles ?? undefined),
    properties: propertiesIn(body),
    ...(await currentLogin(scope.site, request.headers)),
  });
}

function remove(call: Call): Promise<void> {
  return asBadRequest(['Forbidden'], deleteUser(call.scope, { id: namedId(call) }));
}

/** A list is compared with what GET gave, so sending that back doesn't make a group's roles the user's own. */
async function roleChanges({ scope }: Call, id: string, wanted: readonly string[]): Promise<Selection> {
  const { added, removed } = differences((await findUser(scope, id))?.allRoles ?? [], wanted);
  return Object.fromEntries([...added.map((role) => [role, true]), ...removed.map((role) => [role, false])]);
}

function propertiesIn(body: JsonObject): JsonObject {
  if (isObject(body.portrait)) throw unsupported('Uploading a portrait');
  return body;
}

function unsupported(what: string): PleachError {
  return new PleachError('BadRequest', `${what} is not supported.`);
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
