import { createHash } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import sharp from 'sharp';

type Json = Record<string, unknown>;

const FOLDERS_PER_SECTION = 20;
const ITEMS_PER_FOLDER = 50;
const AUTHORS = 20;
const VOCABULARY = 20_000;
const FIRST_DAY = Date.UTC(2015, 0, 1);
/** The types of twenty items in a row. */
const MIX = [...Array(13).fill('Document'), ...Array(3).fill('News Item'), 'Event', 'Link', 'File', 'Image'];

/**
 * Writes a plone.exportimport export of a Volto site with `size` items: sections of folders of items. A seventh
 * is private, every fifth folder is shared, a tenth are small files, and each page links to another.
 */
export async function generateExport(directory: string, size: number): Promise<void> {
  const write = (path: string, content: unknown): void => {
    mkdirSync(dirname(join(directory, path)), { recursive: true });
    writeFileSync(
      join(directory, path),
      Buffer.isBuffer(content) ? content : JSON.stringify(content, null, 2),
    );
  };
  const picture = await sharp({ create: { width: 320, height: 200, channels: 3, background: 'teal' } })
    .jpeg()
    .toBuffer();
  const index = { files: [] as string[], blobs: [] as string[], ordering: {} as Json, sharing: {} as Json };
  const relations: Json[] = [];

  for (let number = 0; number < size; number++) {
    const uid = uidOf(number);
    const { path, position, isFolder } = placeOf(number);
    const type = isFolder ? 'Document' : String(MIX[number % MIX.length]);
    const data = { ...commonValues(number, type, path), ...valuesOfType(number, type) };

    if (type === 'File' || type === 'Image') {
      const [field, filename, mediaType] =
        type === 'File' ? ['file', 'notes.txt', 'text/plain'] : ['image', 'photo.jpg', 'image/jpeg'];
      // Decoders ignore what follows a picture, and it makes each one a blob of its own.
      const bytes = Buffer.concat([
        type === 'Image' ? picture : Buffer.alloc(0),
        Buffer.from(words(number, 500)),
      ]);
      const blobPath = `${uid}/${field}/${filename}`;
      data[field] = { blob_path: blobPath, filename, 'content-type': mediaType, size: bytes.length };
      index.blobs.push(blobPath);
      write(`content/${blobPath}`, bytes);
    }
    write(`content/${uid}/data.json`, data);

    const shared = isFolder && position % 5 === 0 ? { staff: ['Reader', 'Editor'] } : {};
    index.files.push(`${uid}/data.json`);
    index.ordering[uid] = position;
    index.sharing[uid] = { local_roles: { [authorOf(number)]: ['Owner'], ...shared } };
    if (type === 'News Item')
      relations.push({ from_uuid: uid, from_attribute: 'relatedItems', to_uuid: uidOf(number - 1) });
  }

  write('relations.json', relations);
  write('principals.json', principals());
  write('content/__metadata__.json', {
    __version__: '1.0.0',
    _data_files_: index.files,
    _blob_files_: index.blobs,
    default_page: {},
    ordering: index.ordering,
    local_roles: index.sharing,
    local_permissions: {},
    relations: [],
  });
}

/** Parents have lower numbers than their children. */
function placeOf(number: number): { path: string; position: number; isFolder: boolean } {
  const folderSize = ITEMS_PER_FOLDER + 1;
  const sectionSize = FOLDERS_PER_SECTION * folderSize + 1;
  const section = Math.floor(number / sectionSize);
  const inSection = (number % sectionSize) - 1;
  if (inSection < 0) return { path: `/section-${section}`, position: section, isFolder: true };

  const folder = Math.floor(inSection / folderSize);
  const inFolder = (inSection % folderSize) - 1;
  const path = `/section-${section}/folder-${folder}`;
  return inFolder < 0
    ? { path, position: folder, isFolder: true }
    : { path: `${path}/item-${number}`, position: inFolder, isFolder: false };
}

function commonValues(number: number, type: string, path: string): Json {
  const time = timeOf(number);
  const actor = authorOf(number);
  const steps = [{ action: null as string | null, actor, comments: '', review_state: 'private', time }];
  if (number % 7 !== 3)
    steps.push({ action: 'publish', actor, comments: '', review_state: 'published', time });
  const hasWorkflow = type !== 'File' && type !== 'Image';
  return {
    '@id': path,
    '@type': type,
    UID: uidOf(number),
    id: path.slice(path.lastIndexOf('/') + 1),
    title: words(number + 1, 4),
    description: words(number + 2, 15),
    subjects: [`topic ${number % 40}`, `year ${number % 11}`],
    creators: [actor],
    language: '##DEFAULT##',
    created: time,
    modified: timeOf(number + 100),
    effective: time,
    expires: null,
    exclude_from_nav: false,
    review_state: hasWorkflow ? steps.at(-1)?.review_state : null,
    workflow_history: hasWorkflow ? { simple_publication_workflow: steps } : {},
    'exportimport.constrains': {},
  };
}

function valuesOfType(number: number, type: string): Json {
  if (type === 'File' || type === 'Image') return {};
  if (type === 'Link') return { remoteUrl: `https://example.org/${number}` };

  const link = {
    type: 'link',
    data: { url: `../resolveuid/${uidOf(Math.floor(number / 2))}` },
    children: [{ text: 'See also' }],
  };
  const blocks: Json = { title: { '@type': 'title' } };
  for (let part = 0; part < 4; part++) {
    const text = words(number * 4 + part, 75);
    const children = part === 0 ? [{ text }, link, { text: '' }] : [{ text }];
    blocks[`text-${part}`] = { '@type': 'slate', plaintext: text, value: [{ type: 'p', children }] };
  }
  const page = { blocks, blocks_layout: { items: Object.keys(blocks) } };
  return type === 'Event' ? { ...page, start: timeOf(number + 500), end: timeOf(number + 502) } : page;
}

function principals(): Json {
  const members = Array.from({ length: AUTHORS }, (_, number) => ({
    username: authorOf(number),
    email: `${authorOf(number)}@example.org`,
    password: `{SHA}${createHash('sha1').update(uidOf(number)).digest('base64')}`,
    roles: ['Member'],
    groups: number % 2 === 0 ? ['staff'] : [],
  }));
  const staff = { groupid: 'staff', title: 'Staff', description: '', email: '' };
  return { members, groups: [{ ...staff, roles: [], groups: [], principals: [] }] };
}

/** The same for the same seed. As in real text, a few words are common and most are rare. */
function words(seed: number, count: number): string {
  let state = Math.imul(seed + 1, 2654435761) >>> 0;
  return Array.from({ length: count }, () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return `w${Math.floor(VOCABULARY ** (state / 2 ** 32)).toString(26)}en`;
  }).join(' ');
}

function uidOf(number: number): string {
  return createHash('md5').update(String(number)).digest('hex');
}

function authorOf(number: number): string {
  return `author-${number % AUTHORS}`;
}

function timeOf(hours: number): string {
  return new Date(FIRST_DAY + hours * 3_600_000).toISOString().replace('.000Z', '+00:00');
}
