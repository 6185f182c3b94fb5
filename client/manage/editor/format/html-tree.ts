export type Attributes = Readonly<Record<string, string>>;

export interface HtmlElement {
  readonly tag: string;
  readonly attributes: Attributes;
  readonly children: readonly HtmlNode[];
}

/** HTML as plain data. */
export type HtmlNode = string | HtmlElement;

const VOID = new Set(['area', 'br', 'col', 'hr', 'img', 'source', 'track', 'wbr']);
const ESCAPES: Attributes = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** The classes of Plone's classic editor, by an image's alignment. */
export const IMAGE_CLASSES: Attributes = { left: 'image-left', right: 'image-right', center: 'image-inline' };

export function printHtml(nodes: readonly HtmlNode[]): string {
  return nodes
    .map((node) => (typeof node === 'string' ? escaped(node, /[&<>]/g) : printElement(node)))
    .join('');
}

function printElement({ tag, attributes, children }: HtmlElement): string {
  const pairs = Object.entries(attributes).map(([name, value]) => ` ${name}="${escaped(value, /[&<>"]/g)}"`);
  const start = `<${tag}${pairs.join('')}>`;
  if (VOID.has(tag)) return start;
  const inner = printHtml(children);
  // A parser drops the first line end in a `<pre>`.
  return `${start}${tag === 'pre' && inner.startsWith('\n') ? '\n' : ''}${inner}</${tag}>`;
}

function escaped(text: string, characters: RegExp): string {
  return text.replace(characters, (character) => ESCAPES[character] ?? character);
}
