import type { Editor } from '@tiptap/core';
import type { Node } from '@tiptap/pm/model';
import { type JsonObject, own } from '../../../src/kernel/json.ts';
import { t } from '../t.ts';
import { insertBlocks } from './arrange.ts';
import { type Content, newId } from './format/model.ts';
import { toNodes } from './format/page-in.ts';
import { allBlocks, originOf, selectedBlocks, typeOf } from './schema/places.ts';
import type { Session } from './session.ts';

/** An entry in the menu of blocks. */
export interface Kind {
  /** The block's `@type`, or the editor's node for a kind of text. It can be typed in the menu too. */
  readonly name: string;
  readonly label: string;
  readonly icon: string;
  /** The Markdown that gives the same. */
  readonly shortcut?: string;
  readonly inRichText?: boolean;
  insert(session: Session): void;
}

const LINE: Content = { type: 'paragraph' };

export const TEXT_KINDS: readonly Kind[] = [
  text('paragraph', t('Text'), 'type', undefined, (editor) => editor.commands.clearNodes()),
  text('h2', t('Heading'), 'heading-2', '##', (editor) => editor.commands.toggleHeading({ level: 2 })),
  text('h3', t('Subheading'), 'heading-3', '###', (editor) => editor.commands.toggleHeading({ level: 3 })),
  text('bulletList', t('Bulleted list'), 'list', '-', (editor) => editor.commands.toggleBulletList()),
  text('orderedList', t('Numbered list'), 'list-ordered', '1.', (editor) =>
    editor.commands.toggleOrderedList(),
  ),
  text('blockquote', t('Quote'), 'text-quote', '>', (editor) => editor.commands.toggleBlockquote()),
];

export const SEPARATOR = {
  ...widget('separator', t('Separator'), 'minus'),
  shortcut: '---',
  inRichText: true,
};

const KINDS: readonly Kind[] = [
  ...TEXT_KINDS,
  { ...widget('image', t('Image'), 'image', { align: 'center', size: 'l' }), inRichText: true },
  { ...typed('slateTable', t('Table'), 'table', newTable), inRichText: true },
  typed('gridBlock', t('Grid'), 'columns-3', (origin) => ({
    type: 'grid',
    attrs: { origin },
    content: [1, 2].map(() => ({ type: 'column', content: [LINE] })),
  })),
  widget('teaser', t('Teaser'), 'newspaper', { overwrite: false, styles: { align: 'left' } }),
  widget('listing', t('Listing'), 'layout-list', { variation: 'default' }),
  widget('video', t('Video'), 'video'),
  widget('__button', t('Button'), 'mouse-pointer-click', { inneralign: 'left' }),
  SEPARATOR,
  {
    ...text('callout', t('Callout'), 'info', undefined, (editor) => editor.commands.setNode('textElement')),
    inRichText: false,
  },
  text('codeBlock', t('Code'), 'code', '```', (editor) => editor.commands.toggleCodeBlock()),
  typed('introduction', t('Introduction'), 'pilcrow', (origin) => ({ ...LINE, attrs: { origin } })),
  typed('heading', t('Section heading'), 'heading', (origin) => ({
    type: 'heading',
    attrs: { level: 2, origin },
  })),
  typed('accordion', t('Accordion'), 'list-collapse', (origin) => ({
    type: 'accordion',
    attrs: { origin },
    content: [{ type: 'panel', content: [{ type: 'panelTitle' }, LINE] }],
  })),
  widget('highlight', t('Highlight'), 'sparkles'),
  widget('slider', t('Slider'), 'gallery-horizontal', { slides: [] }),
  widget('maps', t('Map'), 'map-pin'),
  widget('toc', t('Table of contents'), 'list-tree', { variation: 'default' }),
  widget('search', t('Search'), 'search', { showSearchInput: true, showTotalResults: true }),
  { ...widget('html', t('HTML'), 'file-code'), inRichText: true },
  widget('title', t('Title'), 'heading-1'),
  widget('description', t('Description'), 'text'),
  widget('leadimage', t('Lead image'), 'image'),
  widget('eventMetadata', t('Event details'), 'calendar'),
];

/** These show a field, so a page has each once, and only where its form has the field. */
const FIELDS: Readonly<Record<string, string>> = {
  title: 'title',
  description: 'description',
  leadimage: 'image',
  eventMetadata: 'start',
};

const NOT_IN_COLUMNS = ['gridBlock', 'accordion', 'title', 'description'];

/** What can be added at the caret, the best match for `words` first. */
export function kindsFor({ editor, setting }: Session, words: string): Kind[] {
  const { doc, selection } = editor.state;
  const present = allBlocks(doc).map(({ node }) => typeOf(node));
  const isInGrid = selectedBlocks(selection).some(({ node }) => node.type.name === 'grid');
  const form = editor.view.dom.closest('form');
  const isOffered = ({ name, inRichText }: Kind): boolean => {
    if (setting.isRichText) return inRichText === true;
    if (isInGrid && NOT_IN_COLUMNS.includes(name)) return false;
    const field = own(FIELDS, name);
    return !field || (!present.includes(name) && Boolean(form?.querySelector(`[data-fieldname="${field}"]`)));
  };
  const sought = words.trim().toLowerCase();
  const leads = ({ label }: Kind): number => Number(label.toLowerCase().startsWith(sought));
  return KINDS.filter(isOffered)
    .filter(({ name, label }) => `${label} ${name}`.toLowerCase().includes(sought))
    .toSorted((a, b) => leads(b) - leads(a));
}

export function describe(node: Node): Pick<Kind, 'label' | 'icon'> {
  if (node.type.name === 'panel') return { label: t('Panel'), icon: 'list-collapse' };
  const type = typeOf(node);
  const name = type === 'slate' ? 'paragraph' : type === 'button' ? '__button' : type;
  return KINDS.find((kind) => kind.name === name) ?? { label: type, icon: 'puzzle' };
}

function text(
  name: string,
  label: string,
  icon: string,
  shortcut: string | undefined,
  turn: (editor: Editor) => void,
): Kind {
  return { name, label, icon, shortcut, inRichText: true, insert: ({ editor }) => turn(editor) };
}

function typed(name: string, label: string, icon: string, make: (origin: object) => Content): Kind {
  const data = { '@type': name, ...(name === 'slateTable' && { table: { celled: true, fixed: true } }) };
  const insert = ({ editor }: Session): void => insertBlocks(editor, [make({ id: newId(), data })]);
  return { name, label, icon, insert };
}

/** Most say nothing until they are set up, so their settings open. */
function widget(name: string, label: string, icon: string, data: JsonObject = {}): Kind {
  function insert(session: Session): void {
    const isReady = ['separator', 'title', 'description', 'leadimage', 'eventMetadata'].includes(name);
    insertBlocks(session.editor, toNodes(newId(), { '@type': name, ...data }));
    const [added] = selectedBlocks(session.editor.state.selection);
    if (isReady) insertBlocks(session.editor, [LINE]);
    else session.showSettings(added && originOf(added.node)?.id);
  }
  return { name, label, icon, insert };
}

function newTable(origin: object): Content {
  const row = (type: string): Content => ({
    type: 'tableRow',
    content: [1, 2, 3].map(() => ({ type, content: [LINE] })),
  });
  return { type: 'table', attrs: { origin }, content: ['tableHeader', 'tableCell', 'tableCell'].map(row) };
}
