import { type AnyExtension, mergeAttributes, Node, type NodeConfig } from '@tiptap/core';
import { Table, TableCell, TableHeader, TableRow } from '@tiptap/extension-table';
import { objectOf } from '../format/model.ts';
import { Identity } from './identity.ts';
import { ANY_TEXT, textSchema } from './text.ts';

export const TABLE_LOOKS = ['celled', 'compact', 'fixed', 'striped', 'basic', 'inverted'];

function box(name: string, className: string, config: Partial<NodeConfig>): Node {
  return Node.create({
    name,
    parseHTML: () => [{ tag: `div[data-pleach="${name}"]` }],
    renderHTML({ node, HTMLAttributes }) {
      const attributes = mergeAttributes(HTMLAttributes, { 'data-pleach': name, class: className });
      return node.isLeaf ? ['div', attributes] : ['div', attributes, 0];
    },
    ...config,
  });
}

const Grid = box('grid', 'block block-gridblock', {
  group: 'block',
  content: 'column+',
  isolating: true,
  parseHTML: () => [{ tag: 'div[data-pleach="grid"]', contentElement: '.columns' }],
  renderHTML: ({ node, HTMLAttributes }) => [
    'div',
    mergeAttributes(HTMLAttributes, { 'data-pleach': 'grid', class: 'block block-gridblock' }),
    ...headlineOf(node.attrs.origin?.data?.headline),
    ['div', { class: 'columns' }, 0],
  ],
});

const Accordion = box('accordion', 'block block-accordion', {
  group: 'block',
  content: 'panel+',
  isolating: true,
  parseHTML: () => [{ tag: 'div[data-pleach="accordion"]', contentElement: '.panels' }],
  renderHTML: ({ node, HTMLAttributes }) => [
    'div',
    mergeAttributes(HTMLAttributes, { 'data-pleach': 'accordion', class: 'block block-accordion' }),
    ...headlineOf(node.attrs.origin?.data?.headline),
    ['div', { class: 'panels' }, 0],
  ],
});

const SiteTable = Table.extend({
  addNodeView: () => null,
  parseHTML: () => [{ tag: 'div[data-pleach="table"]', contentElement: 'tbody' }, { tag: 'table' }],
  renderHTML({ node, HTMLAttributes }) {
    const table = objectOf(node.attrs.origin?.data?.table ?? { celled: true, fixed: true });
    const looks = [...TABLE_LOOKS, 'hideHeaders'].filter((look) => table[look] === true);
    return [
      'div',
      mergeAttributes(HTMLAttributes, { 'data-pleach': 'table', class: 'block block-slatetable' }),
      ['table', { class: looks.join(' ') }, ['tbody', 0]],
    ];
  },
});

/** A whole page. It needs no browser until it is shown. */
export const pageSchema: readonly AnyExtension[] = [
  ...textSchema,
  Identity,
  box('widget', '', { group: 'block', atom: true, draggable: true }),
  // The title or the description. It has the field's text only so that undo reaches it.
  box('field', '', {
    group: 'block',
    atom: true,
    addAttributes: () => ({ text: { default: null, rendered: false } }),
  }),
  Grid,
  box('column', 'block', { content: `${ANY_TEXT}+ | widget | table`, isolating: true }),
  Accordion,
  box('panel', 'editor-panel', { content: 'panelTitle block+', isolating: true }),
  box('panelTitle', 'editor-panel-title', { content: 'text*', marks: '', defining: true, isolating: true }),
  SiteTable,
  TableRow,
  TableCell.extend({ content: `${ANY_TEXT}+` }),
  TableHeader.extend({ content: `${ANY_TEXT}+` }),
];

function headlineOf(text: unknown): [string, object, string][] {
  return typeof text === 'string' && text.trim() ? [['h2', { contenteditable: 'false' }, text]] : [];
}
