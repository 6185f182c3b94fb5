import { mkdir, readdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { locateWith } from '../content/locate.ts';
import { messageOf, PleachError } from '../kernel/errors.ts';
import { ROOT_PATH } from '../kernel/paths.ts';
import { writeXml } from '../kernel/xml.ts';
import { MANAGE_PORTAL } from '../security/permissions.ts';
import type { Scope } from '../site/scope.ts';
import { STEPS } from './steps.ts';

/** The text of each file, by its name in the profile. */
export type ProfileTexts = ReadonlyMap<string, string>;

/** The site's whole make-up as a GenericSetup profile. */
export async function exportProfile(scope: Scope): Promise<ProfileTexts> {
  await locateWith(scope, MANAGE_PORTAL, ROOT_PATH);
  const texts = new Map<string, string>();
  for (const step of STEPS) {
    for (const [name, root] of await step.write(scope)) {
      if (texts.has(name)) {
        throw new PleachError(
          'Conflict',
          `Two ids differ only in spaces and underscores, and share ${name}.`,
        );
      }
      texts.set(name, writeXml(root));
    }
  }
  return texts;
}

/** Refuses a directory that holds anything, so that no file is lost and none is left from an earlier export. */
export async function writeProfile(path: string, texts: ProfileTexts): Promise<void> {
  const stray = [...texts.keys()].find((name) => name.split(/[/\\]/).includes('..'));
  if (stray) throw new PleachError('BadRequest', `An id would put ${stray} outside the profile. Rename it.`);
  if ((await readdir(path).catch(() => [])).length > 0) {
    throw new PleachError('Conflict', `${path} is not empty. Export to a new or empty directory.`);
  }
  try {
    for (const [name, text] of texts) {
      await mkdir(dirname(join(path, name)), { recursive: true });
      await writeFile(join(path, name), text, { flag: 'wx' });
    }
  } catch (cause) {
    throw new PleachError('BadRequest', `Can't write the profile to ${path}: ${messageOf(cause)}.`, {
      cause,
    });
  }
}
