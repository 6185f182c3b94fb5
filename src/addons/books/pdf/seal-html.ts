import type { Element, Parent, Root } from 'hast';
import { fromParse5 } from 'hast-util-from-parse5';
import { type Schema, sanitize } from 'hast-util-sanitize';
import { toHtml } from 'hast-util-to-html';
import { parse } from 'parse5';
import type { Inliner } from './inliner.ts';

export interface Sealing {
  /** Of the document. */
  readonly url: string;
  readonly inliner: Inliner;
  /** The ids of the items in the document, by their URLs. */
  readonly anchors: ReadonlyMap<string, string>;
}

/** Of these, only `href`, `src` and `style` can hold an address. With `rel`, a link could attach a file. */
const SCHEMA: Schema = {
  tagNames:
    `html head title meta link body header footer main nav section article aside div p span a img br hr
    h1 h2 h3 h4 h5 h6 ul ol li dl dt dd figure figcaption blockquote pre code kbd samp cite q abbr time address
    strong b em i u s del ins mark small sub sup table caption colgroup col thead tbody tfoot tr th td`.split(
      /\s+/,
    ),
  attributes: {
    '*': ['id', 'className', 'lang', 'dir', 'style'],
    a: ['href'],
    img: ['src', 'alt', 'width'],
    link: [['rel', 'stylesheet'], 'href'],
    meta: [['name', 'author', 'description'], 'content'],
    ol: ['start'],
    td: ['colSpan', 'rowSpan'],
    th: ['colSpan', 'rowSpan', 'scope'],
  },
  strip: ['script', 'style', 'svg', 'math', 'template', 'noscript', 'iframe', 'object', 'video', 'audio'],
  allowDoctypes: true,
  ancestors: {},
  clobber: [],
  protocols: {},
  required: {},
};

const LINK_SCHEMES = new Set(['http:', 'https:', 'mailto:', 'tel:']);

/** A document that needs nothing else, and names nothing that a renderer could fetch. */
export async function sealHtml(html: string, sealing: Sealing): Promise<string> {
  const tree = sanitize(fromParse5(parse(html)), SCHEMA) as Root;
  for (const element of elementsIn(tree)) await sealElement(element, sealing);
  return toHtml(tree);
}

function* elementsIn({ children }: Parent): Generator<Element> {
  for (const child of children) {
    if (child.type !== 'element') continue;
    yield child;
    yield* elementsIn(child);
  }
}

async function sealElement({ tagName, properties }: Element, sealing: Sealing): Promise<void> {
  const { url, inliner } = sealing;
  const { href, src, style, width } = properties;
  // WeasyPrint takes no width from the attribute.
  const css = `${typeof width === 'number' ? `width:${width}px;` : ''}${style ?? ''}`;
  if (css) properties.style = await inliner.css(css, url);
  if (src !== undefined) properties.src = await inliner.inline(String(src), url, 'picture');
  if (href === undefined) return;
  properties.href =
    tagName === 'link'
      ? await inliner.inline(String(href), url, 'stylesheet')
      : linkTo(String(href), sealing);
}

/** A link to something that the PDF holds stays inside it. */
function linkTo(href: string, { url, anchors }: Sealing): string | undefined {
  if (href.startsWith('#')) return href;
  if (!URL.canParse(href, url)) return undefined;
  const target = new URL(href, url);
  const anchor = anchors.get(target.origin + target.pathname);
  if (anchor) return target.hash || `#${anchor}`;
  return LINK_SCHEMES.has(target.protocol) ? target.href : undefined;
}
