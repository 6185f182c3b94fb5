import type { JsonObject } from '../../../../src/kernel/json.ts';
import { type Attributes, type HtmlElement, type HtmlNode, IMAGE_CLASSES, printHtml } from './html-tree.ts';
import { isBlockElement, isLeaf, type SlateNode } from './model.ts';

/** Text can't be typed around these without harm to them. */
const INTRICATE = new Set(['table', 'iframe', 'video', 'audio', 'map', 'details', 'hr', 'figure']);

/**
 * Rich text as a page of blocks, so that one editor serves both. Each block has its markup as `source`, and what
 * can't be typed in place is an HTML block.
 */
export function htmlToPage(nodes: readonly HtmlNode[]): JsonObject {
  const blocks = Object.fromEntries(
    piecesOf(nodes).map((piece, index) => [
      `html-${index}`,
      { ...readPiece(piece), source: printHtml(piece) },
    ]),
  );
  return { blocks, blocks_layout: { items: Object.keys(blocks) } };
}

/** Each block element is a piece, and so is each run of what lies between them. */
function piecesOf(nodes: readonly HtmlNode[]): HtmlNode[][] {
  const pieces: HtmlNode[][] = [[]];
  for (const node of nodes) {
    if (isBlock(node)) pieces.push([node], []);
    else pieces.at(-1)?.push(node);
  }
  return pieces.filter((piece) => !piece.every(isBlank));
}

function readPiece(piece: readonly HtmlNode[]): JsonObject {
  const element = piece.find(isBlock) ?? { tag: 'p', attributes: {}, children: piece };
  if (element.tag === 'hr') return { '@type': 'separator', attributes: element.attributes };
  const special = readImage(element) ?? readTable(element);
  if (special) return special;
  if (isIntricate(element)) return { '@type': 'html', html: printHtml(piece) };
  return { '@type': 'slate', value: [toSlateNode(element)] };
}

function readImage({ tag, attributes: around, children }: HtmlElement): JsonObject | undefined {
  const [image, ...more] = children.filter((child) => !isBlank(child));
  if (tag !== 'p' || more.length > 0 || typeof image !== 'object' || image.tag !== 'img') return undefined;
  const { src: url, alt = '', ...attributes } = image.attributes;
  const classes = attributes.class?.split(/\s+/) ?? [];
  const align = Object.keys(IMAGE_CLASSES).find((side) => classes.includes(IMAGE_CLASSES[side] ?? ''));
  return { '@type': 'image', url, alt, align, attributes, around };
}

function readTable({ tag, attributes, children }: HtmlElement): JsonObject | undefined {
  const sections = elementsIn(children);
  const rowsOf = (section: HtmlElement): HtmlElement[] => elementsIn(section.children);
  const isPlain = (cell: HtmlElement): boolean =>
    Number(cell.attributes.colspan ?? 1) * Number(cell.attributes.rowspan ?? 1) === 1 && !isIntricate(cell);
  const grouped = sections.filter((section) => /^t(?:head|body|foot)$/.test(section.tag));
  const cells = grouped.flatMap(rowsOf).map((row) => elementsIn(row.children));
  const width = cells[0]?.length;
  if (tag !== 'table' || !width || !cells.every((row) => row.length === width && row.every(isPlain))) {
    return undefined;
  }

  const rows = grouped.flatMap((section, index) =>
    rowsOf(section).map((row) => ({
      attributes: row.attributes,
      section: { tag: section.tag, attributes: section.attributes, index },
      cells: elementsIn(row.children).map(readCell),
    })),
  );
  const lead = sections.filter((section) => !grouped.includes(section));
  return { '@type': 'slateTable', attributes, lead, table: { rows } };
}

function readCell({ tag, attributes, children }: HtmlElement): JsonObject {
  const value = piecesOf(children).map((piece) =>
    toSlateNode(piece.find(isBlock) ?? { tag: 'p', attributes: {}, children: piece }),
  );
  return { type: tag === 'th' ? 'header' : 'data', attributes, wrapped: children.some(isBlock), value };
}

function toSlateNode(node: HtmlNode, isPre = false): SlateNode {
  if (typeof node === 'string') return { text: isPre ? node : node.replace(/[ \t\r\n]+/g, ' ') };
  const { tag, attributes } = node;
  if (tag === 'br' && Object.keys(attributes).length === 0) return { text: '\n' };

  const keepsSpace = isPre || tag === 'pre';
  const isLayout = (child: HtmlNode, index: number, all: readonly HtmlNode[]): boolean =>
    isBlank(child) &&
    [all[index - 1], all[index + 1]].some((beside) => beside !== undefined && isBlock(beside));
  const inner = node.children
    .filter((...child) => keepsSpace || !isLayout(...child))
    .map((child) => toSlateNode(child, keepsSpace));
  const children = isBlock(node) && !keepsSpace ? trimmed(inner) : inner;

  const { href: url, target, ...rest } = attributes;
  if (tag !== 'a' || url === undefined || children.length === 0)
    return { type: tag, ...kept(attributes), children };
  return { type: 'link', data: { url, ...(target && { target }) }, ...kept(rest), children };
}

function kept(attributes: Attributes): JsonObject {
  return Object.keys(attributes).length > 0 ? { attributes } : {};
}

function trimmed(nodes: readonly SlateNode[]): SlateNode[] {
  return nodes.map((node, index) => {
    if (!isLeaf(node)) return node;
    const text = index === 0 ? node.text.replace(/^ /, '') : node.text;
    return { text: index === nodes.length - 1 ? text.replace(/ $/, '') : text };
  });
}

function elementsIn(nodes: readonly HtmlNode[]): HtmlElement[] {
  return nodes.filter((node) => typeof node !== 'string');
}

function isIntricate({ tag, children }: HtmlElement): boolean {
  return INTRICATE.has(tag) || elementsIn(children).some(isIntricate);
}

function isBlock(node: HtmlNode): node is HtmlElement & { readonly isBlock?: true } {
  return typeof node !== 'string' && isBlockElement({ type: node.tag, children: [] });
}

function isBlank(node: HtmlNode): boolean {
  return typeof node === 'string' && /^[ \t\r\n]*$/.test(node);
}
