import { randomBytes } from 'node:crypto';
import { createSite } from '../setup/create-site.ts';
import type { Instance } from '../site/instance.ts';
import { createUser } from '../users/create-user.ts';
import { hashPassword } from '../users/passwords.ts';
import { profileNamed } from './layers.ts';

export interface SiteWish {
  readonly name: string;
  readonly profile: string;
  /** Random unless given. */
  readonly adminPassword?: string;
}

export function randomPassword(): string {
  return randomBytes(15).toString('base64url');
}

/** Makes a site with its welcome page and the Manager `admin`. Gives that password, or nothing if the site exists. */
export async function startNewSite(
  instance: Instance,
  { name, profile, adminPassword }: SiteWish,
): Promise<string | undefined> {
  const password = adminPassword ?? randomPassword();
  const passwordHash = await hashPassword(password);
  const isNew = await createSite(instance, {
    name,
    profile,
    rootValues: profileNamed(profile).welcome,
    populate: async (scope) =>
      void (await createUser(scope, { id: 'admin', passwordHash, roles: ['Manager'] })),
  });
  return isNew ? password : undefined;
}
