import type { Node, ResolvedPos } from '@tiptap/pm/model';
import { NodeSelection, type Selection } from '@tiptap/pm/state';
import type { JsonObject } from '../../../../src/kernel/json.ts';
import { type Origin, TEXT_NODES, textOf } from '../format/model.ts';

/** A node, and the position before it. */
export interface Place {
  readonly node: Node;
  readonly pos: number;
}

/** The children of these are blocks. */
const HOLDERS = ['doc', 'column', 'panel', 'accordion'];

export function isBlockIn(parent: Node | null, node: Node): boolean {
  return parent !== null && HOLDERS.includes(parent.type.name) && node.type.name !== 'panelTitle';
}

export function isText(node: Node): boolean {
  return TEXT_NODES.includes(node.type.name);
}

export function originOf(node: Node): Origin | undefined {
  return node.attrs.origin ?? undefined;
}

export function dataOf(node: Node): JsonObject {
  return originOf(node)?.data ?? {};
}

/** The `@type` that a block is stored with. */
export function typeOf(node: Node): string {
  return textOf(dataOf(node)['@type']) || (node.type.name === 'table' ? 'slateTable' : 'slate');
}

/** Every block at any depth, each before those inside it. */
export function allBlocks(doc: Node): Place[] {
  const places: Place[] = [];
  doc.descendants((node, pos, parent) => {
    if (isBlockIn(parent, node)) places.push({ node, pos });
    return !isText(node) && !node.isTextblock && node.type.name !== 'table';
  });
  return places;
}

/** The blocks around a position, the innermost first. */
export function blocksAround($pos: ResolvedPos): Place[] {
  const places: Place[] = [];
  for (let depth = $pos.depth; depth > 0; depth--) {
    const node = $pos.node(depth);
    if (isBlockIn($pos.node(depth - 1), node)) places.push({ node, pos: $pos.before(depth) });
  }
  return places;
}

/** The selected block, or the one with the caret, and then those around it. */
export function selectedBlocks(selection: Selection): Place[] {
  const { $from } = selection;
  const isWhole = selection instanceof NodeSelection && isBlockIn($from.parent, selection.node);
  return [...(isWhole ? [{ node: selection.node, pos: $from.pos }] : []), ...blocksAround($from)];
}

/** The parts of the block with this id. */
export function placesOf(doc: Node, id: string): Place[] {
  return allBlocks(doc).filter(({ node }) => originOf(node)?.id === id);
}
