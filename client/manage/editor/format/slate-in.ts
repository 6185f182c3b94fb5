import { isObject, type JsonObject, own } from '../../../../src/kernel/json.ts';
import {
  type Content,
  isBlockElement,
  isLeaf,
  isList,
  MARK_ELEMENTS,
  type Mark,
  orNull,
  plainText,
  type SlateElement,
  type SlateLeaf,
  type SlateNode,
} from './model.ts';

const ELEMENT_MARKS: Readonly<Record<string, string>> = {
  ...Object.fromEntries(Object.entries(MARK_ELEMENTS).map(([mark, element]) => [element, mark])),
  b: 'bold',
  i: 'italic',
  s: 'strike',
};

/** Older editors mark the text itself instead of wrapping it. */
const LEAF_MARKS: Readonly<Record<string, string>> = {
  bold: 'bold',
  italic: 'italic',
  underline: 'underline',
  strikethrough: 'strike',
  code: 'code',
};

/** A Slate value as the editor's nodes, which carry all that they don't know. None if it isn't Slate. */
export function fromSlate(value: unknown): Content[] | undefined {
  const nodes = value ?? [];
  if (!Array.isArray(nodes) || !nodes.every(isSlate) || nodes.some(isLeaf)) return undefined;
  return nodes.length === 0 ? [{ type: 'paragraph' }] : (nodes as SlateElement[]).map(readBlock);
}

function isSlate(node: unknown): node is SlateNode {
  if (!isObject(node)) return false;
  if (typeof node.text === 'string') return true;
  return typeof node.type === 'string' && Array.isArray(node.children) && node.children.every(isSlate);
}

function readBlock(element: SlateElement): Content {
  const { type, children, ...rest } = element;
  const props = orNull(rest);
  const items = isList(element) ? readItems(children) : undefined;
  if (items) return { type: type === 'ul' ? 'bulletList' : 'orderedList', attrs: { props }, content: items };

  if (children.length > 0 && children.every(isBlockElement)) {
    const content = (children as SlateElement[]).map(readBlock);
    const isQuote = type === 'blockquote' && content.every((node) => node.type === 'paragraph');
    return isQuote
      ? { type, attrs: { props }, content }
      : { type: 'textGroup', attrs: { tag: type, props }, content };
  }
  if (type === 'pre' && children.every((child) => isLeaf(child) && Object.keys(child).length === 1)) {
    const text = plainText(children);
    return { type: 'codeBlock', attrs: { props }, content: text ? [{ type: 'text', text }] : [] };
  }

  const content = readInline(children);
  if (type === 'p') return { type: 'paragraph', attrs: { props }, content };
  if (type === 'blockquote') return { type, attrs: { props }, content: [{ type: 'paragraph', content }] };
  if (/^h[2-6]$/.test(type)) return { type: 'heading', attrs: { level: Number(type[1]), props }, content };
  return { type: 'textElement', attrs: { tag: type, props }, content };
}

/** Volto puts a sublist beside its item, and HTML inside it. */
function readItems(children: readonly SlateNode[]): Content[] | undefined {
  const items: Content[] = [];
  for (const child of children) {
    if (isLeaf(child)) {
      if (child.text.trim() !== '') return undefined;
    } else if (child.type === 'li') {
      items.push(readItem(child));
    } else {
      const list = readSublist(child);
      if (!list) return undefined;
      if (items.length === 0) items.push({ type: 'listItem', content: [{ type: 'paragraph' }] });
      items.at(-1)?.content?.push(list);
    }
  }
  return items.length > 0 ? items : undefined;
}

function readItem({ type: _type, children, ...props }: SlateElement): Content {
  const content: Content[] = [];
  let run: SlateNode[] = [];
  const endRun = (): void => {
    const inline = readInline(run);
    if (inline.length > 0) content.push({ type: 'paragraph', content: inline });
    run = [];
  };
  for (const child of children) {
    const block = isLeaf(child) ? undefined : (readSublist(child) ?? readBareParagraph(child));
    if (block) {
      endRun();
      content.push(block);
    } else run.push(child);
  }
  endRun();
  if (content[0]?.type !== 'paragraph') content.unshift({ type: 'paragraph' });
  return { type: 'listItem', attrs: { props: orNull(props) }, content };
}

function readSublist(element: SlateElement): Content | undefined {
  const block = isList(element) ? readBlock(element) : undefined;
  return block?.type?.endsWith('List') ? block : undefined;
}

function readBareParagraph({ type, children, ...props }: SlateElement): Content | undefined {
  return type === 'p' && !orNull(props) ? { type: 'paragraph', content: readInline(children) } : undefined;
}

function readInline(children: readonly SlateNode[]): Content[] {
  // It keeps equal neighbours apart, and says which of two is the outer.
  let serial = 0;
  const read = (node: SlateNode, marks: Mark[]): Content[] => {
    if (isLeaf(node)) return readLeaf(node, marks);
    const { children: inner, ...props } = node;
    const known = knownMark(props, marks);
    if (!known && !hasText(node)) return [{ type: 'inlineElement', attrs: { element: node }, marks }];
    const mark = known ?? { type: 'element', attrs: { props, serial: serial++ } };
    return inner.flatMap((child) => read(child, withMark(marks, mark)));
  };
  return children.flatMap((child) => read(child, []));
}

function hasText(node: SlateNode): boolean {
  return isLeaf(node) ? node.text !== '' : node.children.some(hasText);
}

function knownMark({ type, ...props }: JsonObject, around: readonly Mark[]): Mark | undefined {
  const simple = own(ELEMENT_MARKS, String(type));
  if (simple) return orNull(props) ? undefined : { type: simple };
  if (type !== 'link' || !isObject(props.data) || around.some((mark) => mark.type === 'link'))
    return undefined;

  const { url: href, target = null, ...data } = props.data;
  return typeof href === 'string' ? { type, attrs: { href, target, props: { ...props, data } } } : undefined;
}

function readLeaf({ text, ...props }: SlateLeaf, around: Mark[]): Content[] {
  let marks = around;
  for (const [key, type] of Object.entries(LEAF_MARKS)) {
    if (props[key] !== true) continue;
    marks = withMark(marks, { type });
    delete props[key];
  }
  if (orNull(props)) marks = [...marks, { type: 'leaf', attrs: { props } }];
  return text
    .split(/(\n)/)
    .filter(Boolean)
    .map((part) => (part === '\n' ? { type: 'hardBreak', marks } : { type: 'text', text: part, marks }));
}

function withMark(marks: Mark[], mark: Mark): Mark[] {
  return !mark.attrs && marks.some(({ type }) => type === mark.type) ? marks : [...marks, mark];
}
