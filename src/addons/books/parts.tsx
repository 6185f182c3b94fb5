import type { Content, Markup, PageCall, Site } from '../../index.ts';
import { CommentBlock, FileListingBlock, MediaFolder, TableBlock } from './definitions.ts';
import type { Section } from './outline.ts';
import { rowsOf } from './table-rows.ts';

export interface PartCall extends Pick<PageCall, 'show' | 't'> {
  /** The parts and their files, by UID. */
  readonly contents: ReadonlyMap<string, Content>;
  /** The most CSS pixels that an image takes. */
  readonly imageWidth: number;
  /** What follows each file and image. */
  toolsFor?(upload: Section, siblings: readonly Section[]): Markup;
}

type PartRenderer = (call: PartCall, item: Content, section: Section) => Promise<Markup>;

/** The most that one search gives. */
export const MOST_ITEMS = 10_000;

const RENDERERS: ReadonlyMap<string, PartRenderer> = new Map([
  [TableBlock.id, renderTable],
  [FileListingBlock.id, async (call, _item, { children }) => renderFiles(call, children, children)],
  [MediaFolder.id, renderMedia],
  [CommentBlock.id, renderComment],
]);

/** The items with their fields, down to `depth` below a path. */
export async function contentsBelow(site: Site, path: string, depth = -1): Promise<Map<string, Content>> {
  const { items } = await site.content.search({ path: { query: path, depth } }, { size: MOST_ITEMS });
  return new Map(items.map((item) => [item.uid, item]));
}

/** What a part shows below its heading, on the site and in print. */
export async function renderPart(call: PartCall, section: Section): Promise<Markup> {
  const item = call.contents.get(section.uid);
  return item && (RENDERERS.get(item.type) ?? renderText)(call, item, section);
}

export function Numbered({ number, title }: Pick<Section, 'number' | 'title'>): Markup {
  return (
    <>
      {number && <span class="book-number">{number} </span>}
      <span class="book-title">{title}</span>
    </>
  );
}

export function Heading({ level, children }: { level: number; children: Markup }): Markup {
  const Tag = `h${Math.min(level, 6)}` as 'h1';
  return <Tag class="book-heading">{children}</Tag>;
}

async function renderText({ show, imageWidth }: PartCall, item: Content): Promise<Markup> {
  const image = await show.image('image', { item, width: imageWidth });
  const caption = item.values.image_caption;
  return (
    <>
      {await show.richText('text', item)}
      {image && (
        <figure class="book-figure">
          {image}
          {typeof caption === 'string' && caption && <figcaption>{caption}</figcaption>}
        </figure>
      )}
    </>
  );
}

async function renderComment({ show }: PartCall, item: Content): Promise<Markup> {
  return show.richText('text', item);
}

async function renderTable({ t }: PartCall, { title, values }: Content): Promise<Markup> {
  const rows = await rowsOf(String(values.table ?? ''));
  const head = values.header_row ? rows.shift() : undefined;
  const renderCell = (cell: string, column: number): Markup =>
    column === 0 && values.header_column && cell ? <th scope="row">{cell}</th> : <td>{cell}</td>;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll a wide table.
    <section class="scroller" aria-label={title || t('Table')} tabIndex={0}>
      <table class="book-table">
        {head && (
          <thead>
            <tr>{head.map((cell) => (cell ? <th scope="col">{cell}</th> : <td />))}</tr>
          </thead>
        )}
        <tbody>
          {rows.map((row) => (
            <tr>{row.map(renderCell)}</tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}

function renderFiles(
  { toolsFor }: PartCall,
  files: readonly Section[],
  siblings: readonly Section[],
): Markup {
  return (
    files.length > 0 && (
      <ul class="book-files">
        {files.map((file) => (
          <li>
            <span>
              <a href={`${file.url}/@@download`}>{file.title || file.id}</a>{' '}
              <small>{[file.metadata.getObjSize, file.description].filter(Boolean).join(' · ')}</small>
            </span>
            {toolsFor?.(file, siblings)}
          </li>
        ))}
      </ul>
    )
  );
}

async function renderMedia(call: PartCall, _item: Content, { children }: Section): Promise<Markup> {
  const figures: Markup[] = [];
  const files: Section[] = [];
  for (const section of children) {
    const item = call.contents.get(section.uid);
    const options = { item, width: call.imageWidth / 2, alt: section.description };
    const image = item && (await call.show.image('image', options));
    if (!image) files.push(section);
    else
      figures.push(
        <figure>
          {image}
          <figcaption>{section.title}</figcaption>
          {call.toolsFor?.(section, children)}
        </figure>,
      );
  }
  return (
    <>
      {figures.length > 0 && <div class="book-gallery">{figures}</div>}
      {renderFiles(call, files, children)}
    </>
  );
}
