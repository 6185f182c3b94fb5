import type { Root } from 'hast';
import { fromParse5 } from 'hast-util-from-parse5';
import { type DefaultTreeAdapterMap, defaultTreeAdapter, parse, type TreeAdapter } from 'parse5';
import { PleachError } from '../kernel/errors.ts';

export const MAX_HTML_DEPTH = 200;
export const MAX_HTML_ELEMENTS = 50_000;

/** The parser adds `html`, `head` and `body`; two of them stay open around the content. */
const IMPLIED = { elements: 3, depth: 2 };

/** Parses as a browser does inside a page's body. Past a limit it stops at once, with a `BadRequest`. */
export function parseHtml(html: string): Root {
  const document = parse(`<!doctype html><body>${html.replace(/^\uFEFF+/, '')}`, {
    scriptingEnabled: false,
    treeAdapter: limitedAdapter(html.length),
  });
  const page = document.childNodes.find(defaultTreeAdapter.isElementNode);
  const body = page?.childNodes.findLast(defaultTreeAdapter.isElementNode);
  const tree = body && fromParse5(body);
  return { type: 'root', children: tree?.type === 'element' ? tree.children : [] };
}

/** Limits must hold during the parse, whose cost is the depth times the number of tags. */
function limitedAdapter(length: number): TreeAdapter<DefaultTreeAdapterMap> {
  let depth = -IMPLIED.depth;
  let elements = -IMPLIED.elements;
  // An unclosed `<a>` or `<b>` is copied, with its attributes, into every paragraph that follows.
  let attributeRoom = 2 * length + 1_000_000;

  function countElement(): void {
    if (++elements > MAX_HTML_ELEMENTS) refuse(`has more than ${MAX_HTML_ELEMENTS} elements`);
  }

  return {
    ...defaultTreeAdapter,
    onItemPush() {
      if (++depth > MAX_HTML_DEPTH) refuse(`is nested more than ${MAX_HTML_DEPTH} elements deep`);
    },
    onItemPop() {
      depth--;
    },
    createElement(tagName, namespace, attributes) {
      countElement();
      for (const { name, value } of attributes) attributeRoom -= name.length + value.length;
      if (attributeRoom < 0) refuse('repeats unclosed tags too often');
      return defaultTreeAdapter.createElement(tagName, namespace, attributes);
    },
    createCommentNode(data) {
      countElement();
      return defaultTreeAdapter.createCommentNode(data);
    },
    // Attributes of `html` and `body` are never used.
    adoptAttributes() {},
  };
}

function refuse(reason: string): never {
  throw new PleachError('BadRequest', `The HTML ${reason}. Simplify it, or split it into several pages.`);
}
