import type { Nodes, Parents, Root } from 'hast';
import { toHtml } from 'hast-util-to-html';
import { PleachError } from '../kernel/errors.ts';
import { breakAround } from './html-breaks.ts';
import { parseHtml } from './html-parse.ts';
import { applyPolicy, DROPPED_ELEMENTS } from './html-policy.ts';
import { isSafeUrl } from './safe-url.ts';

const MAX_PASSES = 6;

const ESCAPES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
const UNESCAPES = Object.fromEntries(Object.entries(ESCAPES).map(([plain, escaped]) => [escaped, plain]));

/**
 * Removes all that could run script. The result sanitises to itself, so a browser builds the very tree that
 * was checked. In it, `<` and `>` only delimit tags, attribute values are in double quotes, and the only
 * character references are `&amp;`, `&lt;`, `&gt;` and `&quot;`.
 */
export function sanitizeHtml(html: string): string {
  let current = html;
  // Unwrapping an element can leave a nesting that parses differently, such as a `<p>` in a `<p>`.
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const next = serialize(applyPolicy(parseHtml(current)));
    if (next === current) return next;
    current = next;
  }
  throw new PleachError('BadRequest', 'The HTML is too badly nested to repair. Close its tags in order.');
}

/** The words that a reader sees, separated by single spaces. */
export function htmlToText(html: string): string {
  return textOf(parseHtml(html)).replace(/\s+/g, ' ').trim();
}

/** As `htmlToText`, with blank lines between paragraphs. */
export function htmlToParagraphs(html: string): string {
  return textOf(parseHtml(html));
}

/** A blank line starts a paragraph, and any other line end is a break. */
export function textToHtml(text: string): string {
  return text
    .replaceAll('\0', '')
    .replace(/\r\n?/g, '\n')
    .split(/\n\s*\n/)
    .map((paragraph) => paragraph.trim())
    .filter((paragraph) => paragraph !== '')
    .map((paragraph) => `<p>${escapeAll(paragraph, /[&<>]/g).replaceAll('\n', '<br>')}</p>`)
    .join('');
}

/** Text as it can stand between tags. */
export function escapeText(text: string): string {
  return escapeAll(text, /[&<>"]/g);
}

/** Plain text as Plone's replies have it, with quotes escaped too. */
export function textToQuotedHtml(text: string): string {
  return textToHtml(text).replaceAll('"', '&quot;').replaceAll("'", '&#x27;');
}

/**
 * Rewrites `href`, `src` and `poster` values without parsing, so it is right only for what `sanitizeHtml`
 * or `textToHtml` returned. Where `map` gives an unsafe URL, the link stays as it was.
 */
export function mapHtmlLinks(sanitizedHtml: string, map: (url: string) => string): string {
  function mapAttribute(attribute: string, name: string, value: string): string {
    if (name !== 'href' && name !== 'src' && name !== 'poster') return attribute;
    const url = value.replace(/&(?:amp|lt|gt|quot);/g, (reference) => UNESCAPES[reference] ?? reference);
    const mapped = map(url);
    return mapped !== url && isSafeUrl(mapped) ? ` ${name}="${escapeAll(mapped, /[&<>"]/g)}"` : attribute;
  }

  return sanitizedHtml.replace(/<(?:a|area|audio|iframe|img|source|track|video) [^>]*>/g, (tag) =>
    tag.replace(/ ([^ ="]+)="([^"]*)"/g, mapAttribute),
  );
}

function serialize(tree: Root): string {
  keepLeadingBlankLines(tree);
  const html = toHtml(tree, {
    characterReferences: { useNamedReferences: true },
    // Leaves apostrophes and backticks in double-quoted values alone, as the HTML Standard does.
    allowDangerousCharacters: true,
  });
  // The library leaves `>` in text, and both brackets in attribute values. The HTML Standard escapes them.
  return html.replace(/<([^">]*(?:"[^"]*"[^">]*)*)>|>/g, (_match, tag?: string) =>
    tag === undefined ? '&gt;' : `<${escapeAll(tag, /[<>]/g)}>`,
  );
}

/** A parser drops the first line end in a `<pre>`, so one that is content needs another before it. */
function keepLeadingBlankLines(parent: Parents): void {
  for (const child of parent.children) {
    if (child.type !== 'element') continue;
    const [first] = child.children;
    if (child.tagName === 'pre' && first?.type === 'text' && first.value.startsWith('\n')) {
      first.value = `\n${first.value}`;
    }
    keepLeadingBlankLines(child);
  }
}

function textOf(node: Nodes): string {
  if (node.type === 'text') return node.value.replaceAll('\u00AD', '').replaceAll('\n', ' ');
  if (node.type === 'root') return node.children.map(textOf).join('');
  if (node.type !== 'element') return '';
  if (node.tagName === 'iframe' || DROPPED_ELEMENTS.includes(node.tagName)) return ' ';

  const text = node.children.map(textOf).join('');
  return breakAround(node.tagName, true) + text + breakAround(node.tagName, false);
}

function escapeAll(text: string, characters: RegExp): string {
  return text.replace(characters, (character) => ESCAPES[character] ?? character);
}
