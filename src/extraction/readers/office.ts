import { own } from '../../kernel/json.ts';
import { readWorkbook } from './workbook.ts';
import { XmlArchive } from './xml-archive.ts';

/** How a format's XML becomes text. */
interface Markup {
  /** The elements whose text counts. */
  readonly holders: readonly string[];
  /** Deleted text, comments, and second copies for older programs. */
  readonly skipped: readonly string[];
  /** What stands for the end of an element. */
  readonly ends: Readonly<Record<string, string>>;
}

const OFFICE_OPEN_XML: Markup = {
  holders: ['t'],
  skipped: ['Fallback', 'moveFrom', 'del', 'rt', 'fld'],
  ends: { p: '\n\n', br: '\n', cr: '\n', tab: ' ', noBreakHyphen: '-' },
};

const OPEN_DOCUMENT: Markup = {
  holders: ['p', 'h'],
  skipped: ['tracked-changes', 'annotation', 'ruby-text', 'binary-data'],
  ends: { p: '\n\n', h: '\n\n', 'line-break': '\n', tab: ' ', s: ' ', 'note-citation': ' ' },
};

const BESIDE_A_DOCUMENT = ['footnotes', 'endnotes', 'header', 'footer'];

/** Word, Excel, PowerPoint and OpenDocument, told apart by what the archive holds. */
export async function* readOffice(bytes: Buffer): AsyncIterable<string> {
  const archive = await XmlArchive.open(bytes);
  if (archive.has('content.xml')) return yield* readOpenDocument(archive);

  const main = (await archive.relationsOf('')).find(({ kind }) => kind === 'officeDocument')?.part;
  if (main?.startsWith('word/')) yield* readDocument(archive, main);
  else if (main?.startsWith('ppt/')) yield* readSlides(archive, main);
  else if (main?.startsWith('xl/')) yield* readWorkbook(archive, main);
  else throw new Error('It is a ZIP file, but holds no office document.');
}

async function* readOpenDocument(archive: XmlArchive): AsyncIterable<string> {
  const manifest = 'META-INF/manifest.xml';
  if (archive.has(manifest) && (await archive.elements(manifest, 'encryption-data')).length > 0) {
    throw new Error('It needs a password.');
  }
  yield* readPart(archive, 'content.xml', OPEN_DOCUMENT);
}

async function* readDocument(archive: XmlArchive, main: string): AsyncIterable<string> {
  yield* readPart(archive, main, OFFICE_OPEN_XML);
  for (const { kind, part } of await archive.relationsOf(main)) {
    if (BESIDE_A_DOCUMENT.includes(kind)) yield* readPart(archive, part, OFFICE_OPEN_XML);
  }
}

/** In the order in which they are shown, each with its notes. */
async function* readSlides(archive: XmlArchive, main: string): AsyncIterable<string> {
  const relations = await archive.relationsOf(main);
  for (const attributes of await archive.elements(main, 'sldId')) {
    const slide = relations.find(({ id }) => id === attributes['r:id']);
    if (!slide) continue;
    const notes = (await archive.relationsOf(slide.part)).filter(({ kind }) => kind === 'notesSlide');
    for (const { part } of [slide, ...notes]) yield* readPart(archive, part, OFFICE_OPEN_XML);
  }
}

async function* readPart(archive: XmlArchive, part: string, markup: Markup): AsyncIterable<string> {
  let holders = 0;
  let skipped = 0;
  for await (const events of archive.events(part)) {
    let text = '';
    for (const event of events) {
      if ('text' in event) {
        if (holders > 0 && skipped === 0) text += event.text;
        continue;
      }
      const [name, step] = 'open' in event ? [event.open, 1] : [event.close, -1];
      if (markup.holders.includes(name)) holders += step;
      if (markup.skipped.includes(name)) skipped += step;
      // A text box starts a paragraph in the middle of another.
      if (skipped === 0 && (step < 0 || name === 'p')) text += own(markup.ends, name) ?? '';
    }
    yield text.replace(/\n{3,}/g, '\n\n');
  }
}
