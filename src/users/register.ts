import { revokeAllGrants } from '../content/share.ts';
import { PleachError } from '../kernel/errors.ts';
import { type Quota, spend } from '../mail/quota.ts';
import { asSystem, type Scope, transact } from '../site/scope.ts';
import { readSetting } from '../site/settings.ts';
import type { Site } from '../site/site.ts';
import { MANAGE_USERS, siteRoot } from './authority.ts';
import { checkNewId } from './names.ts';
import { type NewAccount, prepareAccount } from './open-account.ts';
import type { User } from './principal.ts';
import { parseProperties, userFields } from './properties.ts';
import { emailAsLogin, passwordChoice, selfRegistration } from './settings.ts';

const REGISTRATIONS: Quota = { what: 'registrations from your address', perHour: 20 };

export interface Registration extends Pick<NewAccount, 'id' | 'password' | 'properties'> {
  /** The network address that the attempt is counted against. */
  readonly client: string;
}

/** Makes a visitor a Member. One who gives no password gets a link by mail. */
export async function registerUser(
  outer: Scope,
  { id: wanted, password, properties, client }: Registration,
): Promise<User> {
  const { site } = outer;
  demandSelfRegistration(site);
  if (password !== undefined && !readSetting(site, passwordChoice)) {
    throw new PleachError('BadRequest', "Leave out 'password'. This site mails a link to set it.");
  }
  // The system does the write, so the fields' permissions are checked here, against the visitor.
  await parseProperties(outer, await siteRoot(outer), userFields(site), { input: properties });
  await spend(outer, REGISTRATIONS, client);

  // An id of their own choice could be someone else's login name, and catch that user's password resets.
  const id = readSetting(site, emailAsLogin) ? String(properties?.email) : wanted;
  const system = asSystem(outer);
  const write = await prepareAccount(system, {
    id,
    password,
    properties,
    mailLink: password === undefined,
    isSelf: true,
  });
  return transact(system, async (scope) => {
    await checkNewId(scope, id);
    // An import can leave local roles for an id that nobody has, and a stranger must not claim them.
    await revokeAllGrants(scope, id);
    return write(scope);
  });
}

export function demandSelfRegistration(site: Site): void {
  if (readSetting(site, selfRegistration)) return;
  throw new PleachError(
    'Forbidden',
    `Self-registration is off ('${selfRegistration.name}'). Adding a user needs the permission '${MANAGE_USERS}'.`,
  );
}
