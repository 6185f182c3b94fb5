import type { JSONContent } from '@tiptap/core';
import { isObject, type JsonObject, own, toList } from '../../../../src/kernel/json.ts';

/** A ProseMirror node as JSON. */
export type Content = JSONContent;
export type Mark = NonNullable<Content['marks']>[number];

/** Which block a node of the document stands for. */
export interface Origin {
  readonly id: string;
  /** A Slate block can hold several paragraphs, and each is a node. */
  readonly part?: number;
  /** The block as it was stored, with the settings made since. A paragraph that was only typed has none. */
  readonly data?: JsonObject;
}

export interface SlateLeaf extends JsonObject {
  text: string;
}

export interface SlateElement extends JsonObject {
  type: string;
  children: SlateNode[];
}

export type SlateNode = SlateLeaf | SlateElement;

/** The editor's marks, with the inline elements that Volto writes for them. */
export const MARK_ELEMENTS: Readonly<Record<string, string>> = {
  bold: 'strong',
  italic: 'em',
  underline: 'u',
  strike: 'del',
  subscript: 'sub',
  superscript: 'sup',
  code: 'code',
};

const BLOCK_ELEMENTS = new Set(
  `p h1 h2 h3 h4 h5 h6 blockquote pre ul ol li callout div section article aside header footer nav address
  center dl dt dd details summary figure figcaption hgroup hr table caption thead tbody tfoot tr th td`.split(
    /\s+/,
  ),
);

/** The nodes that are stored as Slate's. */
export const TEXT_NODES = [
  'paragraph',
  'heading',
  'blockquote',
  'codeBlock',
  'bulletList',
  'orderedList',
  'textElement',
  'textGroup',
];

export function isLeaf(node: SlateNode): node is SlateLeaf {
  return typeof node.text === 'string';
}

export function isBlockElement(node: SlateNode): boolean {
  return !isLeaf(node) && BLOCK_ELEMENTS.has(node.type);
}

export function isList(node: SlateNode): boolean {
  return !isLeaf(node) && (node.type === 'ul' || node.type === 'ol');
}

/** Each paragraph and each list item is a line. */
export function plainText(nodes: readonly SlateNode[]): string {
  const parts = nodes.map((node) => (isLeaf(node) ? node.text : plainText(node.children)));
  return parts.join(nodes.every(isBlockElement) ? '\n' : '');
}

/** The blocks that the layout names, each once, as the site shows them. */
export function blocksOf({ blocks, blocks_layout: layout }: JsonObject): [string, JsonObject][] {
  if (!isObject(blocks) || !isObject(layout)) return [];
  return [...new Set(toList(layout.items))].flatMap((id): [string, JsonObject][] => {
    const data = typeof id === 'string' ? own(blocks, id) : undefined;
    return isObject(data) ? [[String(id), data]] : [];
  });
}

export function objectOf(value: unknown): JsonObject {
  return isObject(value) ? value : {};
}

export function textOf(value: unknown): string {
  return typeof value === 'string' ? value : '';
}

export function orNull(props: JsonObject): JsonObject | null {
  return Object.keys(props).length > 0 ? props : null;
}

/** A UUID. `crypto.randomUUID` is missing on sites that are served without TLS. */
export function newId(): string {
  const hex = (digits: number): string =>
    Array.from(crypto.getRandomValues(new Uint8Array(digits)), (byte) => (byte % 16).toString(16)).join('');
  return `${hex(8)}-${hex(4)}-4${hex(3)}-a${hex(3)}-${hex(12)}`;
}
