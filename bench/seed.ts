import { createItem } from '../src/content/create.ts';
import { share } from '../src/content/share.ts';
import { transitionItem } from '../src/content/transition.ts';
import { type Scope, transact } from '../src/site/scope.ts';
import type { Values } from '../src/store/item.ts';
import { createUser } from '../src/users/create-user.ts';

const FOLDERS = 20;
const PAGES_PER_FOLDER = 100;
const SYLLABLES =
  'ba be bi bo da de di fo ga ko la le li lo ma me mi na ne no pa po ra re ri sa so ta te tu'.split(' ');

export interface SeededSite {
  readonly folders: readonly string[];
  /** The published pages in published folders, with their titles. */
  readonly pages: readonly { path: string; title: string }[];
  /** Each occurs in some of the pages. */
  readonly searchWords: readonly string[];
}

/** 2,000 pages of about 2 KB in 20 folders. Two folders are private, and one of those is shared with `member`. */
export async function seedSite(system: Scope, memberPassword: string): Promise<SeededSite> {
  const random = seededRandom();
  const vocabulary = Array.from({ length: 5000 }, () =>
    Array.from({ length: 3 }, () => SYLLABLES[Math.floor(random() * SYLLABLES.length)]).join(''),
  );
  // As in real text, a few words are very common and most are rare.
  const words = (count: number): string =>
    Array.from({ length: count }, () => vocabulary[Math.floor(vocabulary.length ** random()) - 1]).join(' ');

  await createUser(system, { id: 'member', password: memberPassword });
  const folders: string[] = [];
  const pages: { path: string; title: string }[] = [];

  await transact(system, async (scope) => {
    const add = async (container: string, type: string, id: string, values: Values, isPublic: boolean) => {
      const { item } = await createItem(scope, { container, type, id, values });
      if (isPublic) await transitionItem(scope, { item, transition: 'publish' });
      return item.path;
    };
    for (let folder = 0; folder < FOLDERS; folder += 1) {
      const isPublic = folder >= 2;
      const container = await add('/', 'Folder', `folder-${folder}`, { title: words(2) }, isPublic);
      if (folder === 1)
        await share(scope, { item: container, entries: [{ id: 'member', roles: { Reader: true } }] });
      if (isPublic) folders.push(container);

      for (let page = 0; page < PAGES_PER_FOLDER; page += 1) {
        const title = words(4);
        const values = { title, description: words(12), ...blocksOf([words(90), words(90), words(90)]) };
        const path = await add(container, 'Document', `page-${page}`, values, isPublic);
        if (isPublic) pages.push({ path, title });
      }
    }
  });
  return { folders, pages, searchWords: vocabulary.slice(200, 1200) };
}

function blocksOf(texts: readonly string[]): Values {
  const paragraphs = texts.map((text, index) => [
    `text-${index}`,
    { '@type': 'slate', plaintext: text, value: [{ type: 'p', children: [{ text }] }] },
  ]);
  const blocks = { title: { '@type': 'title' }, ...Object.fromEntries(paragraphs) };
  return { blocks, blocks_layout: { items: Object.keys(blocks) } };
}

/** Park and Miller's generator, so that every run has the same site. */
function seededRandom(): () => number {
  let state = 20_240_101;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}
