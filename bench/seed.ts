// Fills a Pleach instance with the generated content.
import { startNewSite } from '../src/app/new-site.ts';
import { createItem } from '../src/content/create.ts';
import { insertInto, newUid } from '../src/content/insert.ts';
import { locate } from '../src/content/locate.ts';
import { share } from '../src/content/share.ts';
import { transitionItem } from '../src/content/transition.ts';
import { parentPath } from '../src/kernel/paths.ts';
import { SYSTEM } from '../src/site/actor.ts';
import type { Instance } from '../src/site/instance.ts';
import { openScope, type Scope, transact } from '../src/site/scope.ts';
import type { FullItem, LocalRoles } from '../src/store/item.ts';
import { createGroup } from '../src/users/create-group.ts';
import { createUser } from '../src/users/create-user.ts';
import { ENTRIES, fieldsOf, PASSWORD, SITES, TOP, textWriter } from './content.ts';

const FILLED_SECTIONS = 10;
const FOLDERS_PER_SECTION = 100;
const PAGES_PER_FOLDER = 99;

/** The folders that `growSite` adds, on each of which `delegate` has a grant. Every second one is private. */
export const GRANTED_FOLDERS = Array.from({ length: FILLED_SECTIONS * FOLDERS_PER_SECTION }, (_, index) => ({
  path: `/section-${Math.floor(index / FOLDERS_PER_SECTION)}/folder-${index % FOLDERS_PER_SECTION}`,
  isPublic: index % 2 === 0,
}));

/** The same two sites as plone-seed.py makes. */
export async function seedSites(instance: Instance): Promise<void> {
  for (const { name, profile } of SITES) {
    await startNewSite(instance, { name, profile });
    const system = await systemScope(instance, name);
    await createUser(system, { id: 'member', password: PASSWORD, roles: ['Member'] });
    await createUser(system, { id: 'manager', password: PASSWORD, roles: ['Manager'] });

    await transact(system, async (scope) => {
      for (const entry of ENTRIES) {
        const { '@type': type, ...values } = fieldsOf(entry, profile);
        const id = entry.path.split('/').at(-1);
        const { item } = await createItem(scope, { container: parentPath(entry.path), type, id, values });
        if (entry.isShared)
          await share(scope, { item, entries: [{ id: 'member', roles: { Reader: true } }] });
        if (entry.isPublic) await transitionItem(scope, { item, transition: 'publish' });
      }
    });
  }
}

/**
 * Adds 10,000 items to each of ten sections of the Volto site. Each folder has its own group of editors, so that
 * no two share an access list. The items are written as an import writes them, which is quicker than creating them.
 */
export async function growSite(instance: Instance): Promise<void> {
  const system = await systemScope(instance, 'Plone');
  await createUser(system, { id: 'delegate', password: PASSWORD, roles: ['Member'] });
  const { item: model } = await locate(system, `${TOP}/folder-2/page-0`);
  const write = textWriter(1_234_567);

  for (const [index, { path, isPublic }] of GRANTED_FOLDERS.entries()) {
    await transact(system, async (scope) => {
      const add = (parent: FullItem, kind: 'folder' | 'page', place: number, localRoles?: LocalRoles) => {
        const { '@type': _, ...values } = fieldsOf(write(kind), 'volto');
        return insertInto(scope, parent, {
          ...model,
          uid: newUid(),
          name: `${kind}-${place}`,
          position: place,
          state: isPublic ? 'published' : 'private',
          rules: { localRoles },
          values: { ...model.values, ...values },
        });
      };
      const { id: team } = await createGroup(scope, { id: `team-${index}` });
      const { item: section } = await locate(scope, parentPath(path));
      const grants = { delegate: ['Reader'], [team]: ['Editor'] };
      const folder = await add(section, 'folder', index % FOLDERS_PER_SECTION, grants);
      for (let page = 0; page < PAGES_PER_FOLDER; page += 1) await add(folder, 'page', page);
    });
    if (index % 100 === 99) console.error(`Added ${(index + 1) * (PAGES_PER_FOLDER + 1)} items.`);
  }
}

async function systemScope(instance: Instance, name: string): Promise<Scope> {
  const site = await instance.site(name);
  if (!site) throw new Error(`There is no site ${name}.`);
  return openScope(site, SYSTEM);
}
