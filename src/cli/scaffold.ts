import { mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { dirname, join, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { messageOf, PleachError } from '../kernel/errors.ts';

const TEMPLATE = fileURLToPath(new URL('addon-template', import.meta.url));
const PLEACH = fileURLToPath(new URL('../..', import.meta.url));
/** Keeps tools from taking the template's files for Pleach's own. */
const SUFFIX = '.txt';

/** Writes a new add-on into the directory `name`, which must not exist. It depends on this copy of Pleach. */
export async function scaffoldAddon(name: string): Promise<void> {
  if (!/^[a-z][a-z0-9]*(-[a-z0-9]+)*$/.test(name) || name === 'pleach') {
    throw new PleachError(
      'BadRequest',
      `'${name}' can't be an add-on's name. Use small letters, digits and dashes, as in staff-list.`,
    );
  }
  await mkdir(name).catch((cause: NodeJS.ErrnoException) => {
    const reason = cause.code === 'EEXIST' ? 'it exists already' : messageOf(cause);
    throw new PleachError('BadRequest', `Can't make the directory ${name}: ${reason}.`, { cause });
  });

  const pleachPath = relative(resolve(name), PLEACH).replaceAll('\\', '/');
  for (const file of await readdir(TEMPLATE, { recursive: true })) {
    if (!file.endsWith(SUFFIX)) continue;
    const target = join(name, file.slice(0, -SUFFIX.length).replace(/^dot-/, '.'));
    const text = await readFile(join(TEMPLATE, file), 'utf8');
    await mkdir(dirname(target), { recursive: true });
    await writeFile(
      target,
      text.replaceAll('{{name}}', name).replaceAll('{{pleach}}', () => pleachPath),
    );
  }
}
