import { type AnyExtension, Mark, Node, type NodeConfig, wrappingInputRule } from '@tiptap/core';
import { StarterKit } from '@tiptap/starter-kit';
import { own } from '../../../../src/kernel/json.ts';
import { objectOf, TEXT_NODES, textOf } from '../format/model.ts';
import { CarriedAttributes, carried } from './attributes.ts';

export const ANY_TEXT = `(${TEXT_NODES.join(' | ')})`;

/** They may hold only what Slate can store, and no mark may push another out. */
const NARROWED: Readonly<Record<string, Partial<NodeConfig> | { excludes: string }>> = {
  blockquote: { content: 'paragraph+' },
  listItem: { content: 'paragraph+ (paragraph | bulletList | orderedList)*' },
  code: { excludes: 'code' },
  // Slate's lists start at 1, so any other number is text, as in the date "3. Mai".
  orderedList: {
    addInputRules() {
      return [wrappingInputRule({ find: /^1\.\s$/, type: this.type })];
    },
  },
};

const INLINE_TAGS = 'abbr b cite code del em i ins kbd mark q s small strong sub sup u'.split(' ');
const BLOCK_TAGS: Readonly<Record<string, string>> = {
  ...Object.fromEntries('p blockquote pre address h2 h3 h4 h5 h6'.split(' ').map((tag) => [tag, tag])),
  h1: 'h2',
  callout: 'aside',
};

const Basics = StarterKit.extend({
  addExtensions() {
    return (this.parent?.() ?? []).map((each) => {
      const changes = own(NARROWED, each.name);
      return changes ? (each as Node).extend(changes as object) : each;
    });
  },
}).configure({
  heading: { levels: [2, 3, 4, 5, 6] },
  horizontalRule: false,
  // It would also link the addresses in a block that was only moved.
  link: { autolink: false, openOnClick: false, HTMLAttributes: { target: null, rel: null } },
  dropcursor: { color: false, class: 'editor-drop', width: 3 },
});

/** A Slate element that the editor doesn't know. Its text can be edited, and the rest stays. */
function unknownBlock(name: string, content: string): Node {
  return Node.create({
    name,
    group: 'block',
    content,
    defining: true,
    addAttributes: () => ({
      tag: { default: 'callout', rendered: false, parseHTML: (element) => element.dataset.tag },
    }),
    parseHTML: () => [{ tag: `[data-pleach="${name}"]`, priority: 60 }],
    renderHTML: ({ node: { attrs }, HTMLAttributes }) => [
      own(BLOCK_TAGS, attrs.tag) ?? 'div',
      { ...HTMLAttributes, 'data-pleach': name, 'data-tag': attrs.tag },
      0,
    ],
  });
}

/** An unknown inline element around text. */
const Element = Mark.create({
  name: 'element',
  excludes: '',
  inclusive: false,
  addAttributes: () => ({
    serial: {
      default: 0,
      renderHTML: ({ serial }) => ({ 'data-serial': serial }),
      parseHTML: (element) => Number(element.dataset.serial),
    },
  }),
  parseHTML: () => [{ tag: '[data-pleach="element"]', priority: 60 }],
  renderHTML({ mark, HTMLAttributes }) {
    const type = textOf(mark.attrs.props?.type);
    const tag = INLINE_TAGS.includes(type) ? type : 'span';
    return [tag, { ...HTMLAttributes, 'data-pleach': 'element', 'data-tag': type }, 0];
  },
});

/** Unknown properties of a piece of text. */
const Leaf = Mark.create({
  name: 'leaf',
  parseHTML: () => [{ tag: '[data-pleach="leaf"]', priority: 60 }],
  renderHTML: ({ HTMLAttributes }) => ['span', { ...HTMLAttributes, 'data-pleach': 'leaf' }, 0],
});

/** An unknown inline element without text, such as a footnote, an anchor or an image in rich text. */
const InlineElement = Node.create({
  name: 'inlineElement',
  group: 'inline',
  inline: true,
  atom: true,
  draggable: true,
  addAttributes: () => ({ element: carried('element') }),
  parseHTML: () => [{ tag: '[data-pleach="inlineElement"]', priority: 60 }],
  renderHTML: ({ node, HTMLAttributes }) => [
    'span',
    { ...HTMLAttributes, 'data-pleach': 'inlineElement' },
    textOf(objectOf(node.attrs.element).type),
  ],
});

function script(name: string, tag: string, position: string, key: string): Mark {
  return Mark.create({
    name,
    parseHTML: () => [{ tag }, { style: `vertical-align=${position}` }],
    renderHTML: () => [tag, 0],
    addKeyboardShortcuts() {
      return { [key]: () => this.editor.commands.toggleMark(name) };
    },
  });
}

/** All that one Slate value can hold. */
export const textSchema: readonly AnyExtension[] = [
  Basics,
  CarriedAttributes,
  script('subscript', 'sub', 'sub', 'Mod-,'),
  script('superscript', 'sup', 'super', 'Mod-.'),
  unknownBlock('textElement', 'inline*'),
  unknownBlock('textGroup', `${ANY_TEXT}+`),
  InlineElement,
  Element,
  Leaf,
];
