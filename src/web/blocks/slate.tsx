import { type ComponentChildren, h } from 'preact';
import { isObject, type JsonObject, own, toList } from '../../kernel/json.ts';
import { type Page, textOf } from '../page.ts';
import { Link } from '../parts/link.tsx';

const KEPT = 'p h2 h3 h4 h5 h6 blockquote pre ul ol li strong em b i u s del sub sup code'.split(' ');

/** A page has one `h1`, its title. */
const TAGS: Readonly<Record<string, string>> = {
  ...Object.fromEntries(KEPT.map((tag) => [tag, tag])),
  h1: 'h2',
  callout: 'aside',
};

/** Older editors mark the text itself instead of wrapping it. */
const MARKS = Object.entries({
  bold: 'strong',
  italic: 'em',
  underline: 'u',
  strikethrough: 's',
  code: 'code',
});

/** Slate's nodes as elements. An unknown one leaves its content behind, and an empty one nothing. */
export function renderSlate(page: Page, nodes: unknown): ComponentChildren[] {
  return toList(nodes)
    .filter(isObject)
    .map((node) => (typeof node.text === 'string' ? renderText(node) : renderElement(page, node)));
}

export function slateText(nodes: unknown): string {
  return toList(nodes)
    .filter(isObject)
    .map((node) => textOf(node.text) || slateText(node.children))
    .join('');
}

function renderElement(page: Page, node: JsonObject): ComponentChildren {
  const text = slateText(node.children);
  if (text.trim() === '') return text;

  const children = renderSlate(page, isList(node) ? withSublistsInside(node.children) : node.children);
  if (node.type === 'link' || node.type === 'a') {
    return (
      <Link
        page={page}
        to={isObject(node.data) ? node.data.url : node.url}
        inNewTab={isObject(node.data) && node.data.target === '_blank'}
      >
        {children}
      </Link>
    );
  }
  const tag = own(TAGS, textOf(node.type));
  return tag ? h(tag, null, children) : children;
}

function isList(node: JsonObject): boolean {
  return node.type === 'ul' || node.type === 'ol';
}

/** Volto stores a sublist beside its item, and HTML wants it inside. */
function withSublistsInside(nodes: unknown): JsonObject[] {
  const items: JsonObject[] = [];
  for (const node of toList(nodes).filter(isObject)) {
    const item = isList(node) ? (items.pop() ?? { type: 'li' }) : undefined;
    items.push(item ? { ...item, children: [...toList(item.children), node] } : node);
  }
  return items;
}

function renderText(leaf: JsonObject): ComponentChildren {
  const lines = textOf(leaf.text)
    .split('\n')
    .flatMap((line, index) => (index === 0 ? [line] : [h('br', null), line]));
  return MARKS.reduce<ComponentChildren>(
    (inner, [mark, tag]) => (leaf[mark] ? h(tag, null, inner) : inner),
    lines,
  );
}
