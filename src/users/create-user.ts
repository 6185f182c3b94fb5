import { PleachError, type Problem } from '../kernel/errors.ts';
import { type Scope, transact } from '../site/scope.ts';
import type { Values } from '../store/item.ts';
import { writePassword } from '../store/logins.ts';
import { writePrincipal } from '../store/principals.ts';
import { demandOnSite, demandPowerOver, MANAGE_USERS } from './authority.ts';
import { announce, userCreated } from './events.ts';
import { setGroups } from './membership.ts';
import { checkNewId, checkNewLogin } from './names.ts';
import { hashPassword, isPasswordHash } from './passwords.ts';
import type { User } from './principal.ts';
import { parseProperties, userFields } from './properties.ts';
import { existingUser } from './read.ts';
import { chooseRoles } from './roles.ts';

export interface NewUser {
  readonly id: string;
  /** The id unless given. */
  readonly login?: string;
  /** With neither this nor a hash, the user can't log in until a password is set. */
  readonly password?: string;
  /** From `hashPassword` or from Plone. Only the system may give one, since the policy can't be checked on it. */
  readonly passwordHash?: string;
  /** `Member` unless given. */
  readonly roles?: readonly string[];
  readonly groups?: readonly string[];
  readonly properties?: Values;
  /** For imports: a property that breaks a constraint is reported here and kept, instead of refused. */
  readonly tolerate?: (problem: Problem) => void;
}

export async function createUser(outer: Scope, input: NewUser): Promise<User> {
  const { id, login = id, tolerate } = input;
  const root = await demandOnSite(outer, MANAGE_USERS);
  const hash = await hashFrom(outer, input);

  return transact(outer, async (scope) => {
    const { db, site } = scope;
    await checkNewId(scope, id);
    await checkNewLogin(scope, login);
    const roles = chooseRoles(scope, root, [], input.roles ?? ['Member']);
    const change = { input: input.properties, tolerate };
    const properties = await parseProperties(scope, root, userFields(site), change);

    await writePrincipal(db, site.id, { id, kind: 'user', login, roles, properties });
    if (hash) await writePassword(db, site.id, id, hash);
    await setGroups(scope, root, { id, groups: [] }, input.groups);

    const user = await existingUser(scope, id);
    // An import can leave local roles for an id that nobody has yet.
    demandPowerOver(scope, user, root);
    await announce(scope, userCreated, { user });
    return user;
  });
}

async function hashFrom({ actor }: Scope, { password, passwordHash }: NewUser): Promise<string | undefined> {
  if (passwordHash === undefined) return password === undefined ? undefined : hashPassword(password);

  if (!actor.isSystem) throw new PleachError('Forbidden', 'Only the system can set a password by its hash.');
  if (password !== undefined) throw new PleachError('BadRequest', 'Give a password or its hash, not both.');
  if (isPasswordHash(passwordHash)) return passwordHash;
  throw new PleachError(
    'BadRequest',
    'The password hash is in no known form. Known: argon2, {SSHA}, {SHA}, {SHA256}, {BCRYPT}.',
  );
}
