// The generated content that every server gets. It is the same on every run.
const FOLDERS = 20;
const PAGES_PER_FOLDER = 100;
const SECTIONS = 17;
const SYLLABLES =
  'ba be bi bo da de di fo ga ko la le li lo ma me mi na ne no pa po ra re ri sa so ta te tu'.split(' ');

/** Every seeded user has it. The servers listen on loopback only, and their data is thrown away. */
export const PASSWORD = 'Benchmark-password-1';
/** The item above all 2,000 pages. */
export const TOP = '/pages';
/** A folder that only Managers see, until the sharing is changed. */
export const CLOSED_FOLDER = `${TOP}/folder-0`;

/** The JSON rows use the first, and the HTML row the second. */
export const SITES = [
  { name: 'Plone', profile: 'volto' },
  { name: 'classic', profile: 'classic' },
] as const;

export interface Text {
  readonly title: string;
  readonly description: string;
  /** A folder has none. */
  readonly paragraphs: readonly string[];
}

export interface Entry extends Text {
  readonly path: string;
  readonly isPublic: boolean;
  /** Whether `member` is granted the role Reader here. */
  readonly isShared: boolean;
}

const VOCABULARY = makeVocabulary();

/** Each occurs in some of the pages. */
export const SEARCH_WORDS = VOCABULARY.slice(200, 1200);
/** These occur in nearly every page. */
export const COMMON_WORDS = VOCABULARY.slice(0, 4);

/** 2,000 pages in 20 folders, two of them private and one of those shared, and a menu of 18. Parents come first. */
export const ENTRIES: readonly Entry[] = makeEntries();

/** Gives one text after another: a title for a folder, and about 2 KB for a page. */
export function textWriter(seed: number): (kind: 'folder' | 'page') => Text {
  const random = seededRandom(seed);
  // As in real text, a few words are very common and most are rare.
  const words = (count: number): string =>
    Array.from({ length: count }, () => VOCABULARY[Math.floor(VOCABULARY.length ** random()) - 1]).join(' ');
  return (kind) =>
    kind === 'folder'
      ? { title: words(2), description: '', paragraphs: [] }
      : { title: words(4), description: words(12), paragraphs: [words(90), words(90), words(90)] };
}

/** The type and the fields of an item, as plone.restapi takes them. Under Volto, pages hold pages. */
export function fieldsOf(
  { title, description, paragraphs }: Text,
  profile: 'volto' | 'classic',
): { '@type': string } & Record<string, unknown> {
  if (profile === 'classic') {
    if (paragraphs.length === 0) return { '@type': 'Folder', title };
    const data = paragraphs.map((text) => `<p>${text}</p>`).join('');
    const text = { data, 'content-type': 'text/html', encoding: 'utf-8' };
    return { '@type': 'Document', title, description, text };
  }
  const slates = paragraphs.map((text, index) => [
    `text-${index}`,
    { '@type': 'slate', plaintext: text, value: [{ type: 'p', children: [{ text }] }] },
  ]);
  const blocks = { title: { '@type': 'title' }, ...Object.fromEntries(slates) };
  return { '@type': 'Document', title, description, blocks, blocks_layout: { items: Object.keys(blocks) } };
}

function makeEntries(): Entry[] {
  const write = textWriter(7_654_321);
  const open = { isPublic: true, isShared: false };
  const entries: Entry[] = [{ path: TOP, ...write('folder'), ...open }];
  for (let section = 0; section < SECTIONS; section += 1)
    entries.push({ path: `/section-${section}`, ...write('folder'), ...open });

  for (let folder = 0; folder < FOLDERS; folder += 1) {
    const path = `${TOP}/folder-${folder}`;
    const isPublic = folder >= 2;
    entries.push({ path, ...write('folder'), isPublic, isShared: folder === 1 });
    for (let page = 0; page < PAGES_PER_FOLDER; page += 1)
      entries.push({ path: `${path}/page-${page}`, ...write('page'), isPublic, isShared: false });
  }
  return entries;
}

function makeVocabulary(): string[] {
  const random = seededRandom(20_240_101);
  const syllable = (): string | undefined => SYLLABLES[Math.floor(random() * SYLLABLES.length)];
  return Array.from({ length: 5000 }, () => Array.from({ length: 3 }, syllable).join(''));
}

/** Park and Miller's generator. */
function seededRandom(seed: number): () => number {
  let state = seed;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}
