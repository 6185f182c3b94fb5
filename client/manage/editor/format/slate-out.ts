import { canonicalJson } from '../../../../src/kernel/json.ts';
import {
  type Content,
  isBlockElement,
  isLeaf,
  MARK_ELEMENTS,
  type Mark,
  type SlateElement,
  type SlateNode,
} from './model.ts';
import { fromSlate } from './slate-in.ts';

/** An inline node, with the marks that are still to be wrapped around it, the outermost first. */
interface Run {
  readonly node: SlateNode;
  readonly marks: readonly { readonly key: string; readonly mark: Mark }[];
}

const NESTING = ['element', 'link', ...Object.keys(MARK_ELEMENTS)];

export function toSlate(nodes: readonly Content[]): SlateElement[] {
  return nodes.map(writeBlock);
}

/** Whether the nodes still say what the stored value does, however that spells it. */
export function isUnchanged(nodes: readonly Content[], stored: unknown): boolean {
  const opened = fromSlate(stored);
  return opened !== undefined && canonicalJson(toSlate(nodes)) === canonicalJson(toSlate(opened));
}

function writeBlock({ type, attrs = {}, content = [] }: Content): SlateElement {
  const element = (tag: string, children: SlateNode[]): SlateElement => ({
    ...attrs.props,
    type: tag,
    children,
  });
  const [only] = content.length === 1 ? content : [];
  switch (type) {
    case 'heading':
      return element(`h${attrs.level}`, writeInline(content));
    case 'bulletList':
      return element('ul', content.flatMap(writeItem));
    case 'orderedList':
      return element('ol', content.flatMap(writeItem));
    case 'blockquote':
      return element(type, only && !only.attrs?.props ? writeInline(only.content) : toSlate(content));
    case 'codeBlock':
      return element('pre', writeInline(content));
    case 'textElement':
      return element(attrs.tag, writeInline(content));
    case 'textGroup':
      return element(attrs.tag, toSlate(content));
    default:
      return element('p', writeInline(content));
  }
}

/** In Volto an item holds only text, and its sublists follow it. */
function writeItem({ attrs, content = [] }: Content): SlateElement[] {
  const paragraphs = content.filter(({ type }) => type === 'paragraph');
  const sublists = toSlate(content.filter(({ type }) => type !== 'paragraph'));
  const inline = paragraphs.flatMap(({ content: line = [] }, index) =>
    index === 0 ? line : [{ type: 'hardBreak' }, ...line],
  );
  const props = Object.assign({}, ...paragraphs.map((paragraph) => paragraph.attrs?.props), attrs?.props);
  const isOnlyIndent = inline.length === 0 && sublists.length > 0 && Object.keys(props).length === 0;
  return isOnlyIndent ? sublists : [{ ...props, type: 'li', children: writeInline(inline) }, ...sublists];
}

function writeInline(content: readonly Content[] = []): SlateNode[] {
  return nest(content.map(runOf));
}

function runOf({ type, text = '\n', attrs, marks = [] }: Content): Run {
  const rank = (mark: Mark): number => NESTING.indexOf(mark.type);
  const leaf = marks.find((mark) => mark.type === 'leaf');
  return {
    node: type === 'inlineElement' ? attrs?.element : { ...leaf?.attrs?.props, text },
    marks: marks
      .filter((mark) => rank(mark) >= 0)
      .toSorted((a, b) => rank(a) - rank(b) || a.attrs?.serial - b.attrs?.serial)
      .map((mark) => ({ mark, key: canonicalJson([elementFor(mark, []), mark.attrs?.serial]) })),
  };
}

/** The mark that reaches furthest goes outside, so that a link with one bold word stays one link. */
function nest(runs: readonly Run[]): SlateNode[] {
  const nodes: SlateNode[] = [];
  let start = 0;
  for (let run = runs[0]; run; run = runs[start]) {
    const endOf = (key: string): number => {
      let end = start;
      while (runs[end]?.marks.some((each) => each.key === key)) end++;
      return end;
    };
    const [outer] = run.marks.toSorted((a, b) => endOf(b.key) - endOf(a.key));
    const end = outer ? endOf(outer.key) : start + 1;
    const inner = runs
      .slice(start, end)
      .map(({ node, marks }) => ({ node, marks: marks.filter(({ key }) => key !== outer?.key) }));
    nodes.push(outer ? elementFor(outer.mark, nest(inner)) : run.node);
    start = end;
  }
  return normalized(nodes);
}

function elementFor({ type, attrs = {} }: Mark, children: SlateNode[]): SlateElement {
  if (type === 'element') return { ...attrs.props, children };
  if (type !== 'link') return { type: MARK_ELEMENTS[type] ?? type, children };
  const data = {
    ...attrs.props?.data,
    url: attrs.href,
    ...(attrs.target != null && { target: attrs.target }),
  };
  return { ...attrs.props, type, data, children };
}

/** As Slate wants it: equal leaves joined, and a leaf on both sides of each inline element. */
function normalized(nodes: readonly SlateNode[]): SlateNode[] {
  if (nodes.length > 0 && nodes.every(isBlockElement)) return [...nodes];
  const looks = (leaf: SlateNode): string => canonicalJson({ ...leaf, text: '' });
  const result: SlateNode[] = [];
  for (const node of nodes) {
    const last = result.at(-1);
    if (last && isLeaf(last) && isLeaf(node) && looks(last) === looks(node)) {
      result[result.length - 1] = { ...last, text: last.text + node.text };
    } else if (isLeaf(node) || (last && isLeaf(last))) result.push(node);
    else result.push({ text: '' }, node);
  }
  const last = result.at(-1);
  return last && isLeaf(last) ? result : [...result, { text: '' }];
}
