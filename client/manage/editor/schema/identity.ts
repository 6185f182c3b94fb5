import { Extension } from '@tiptap/core';
import { isHistoryTransaction } from '@tiptap/pm/history';
import type { Node } from '@tiptap/pm/model';
import { type EditorState, Plugin, Selection, type Transaction } from '@tiptap/pm/state';
import { Mapping } from '@tiptap/pm/transform';
import { newId, type Origin } from '../format/model.ts';
import { allBlocks, blocksAround, isText, originOf, type Place, typeOf } from './places.ts';

/**
 * Keeps each block's id and properties with its text while that is split, wrapped or turned into a heading,
 * and gives new blocks and copies ids of their own.
 */
export const identityPlugin = new Plugin({
  appendTransaction(transactions, before, after) {
    if (!transactions.some((each) => each.docChanged) || transactions.some(isHistoryTransaction)) return null;
    const mapping = new Mapping(transactions.flatMap((each) => each.mapping.maps));
    const { tr } = after;
    identify(tr, heirsOf(before.doc, after.doc, mapping));
    keepTitle(tr, before);
    dropSecondFields(tr, before);
    return tr.docChanged ? tr : null;
  },
});

export const Identity = Extension.create({ name: 'identity', addProseMirrorPlugins: () => [identityPlugin] });

/** For each position in the new document, the block that has ended up there. */
function heirsOf(before: Node, after: Node, mapping: Mapping): Map<number, Node> {
  const heirs = new Map<number, Node>();
  for (const place of allBlocks(before)) {
    const origin = originOf(place.node);
    const heir = origin && follow(place, before, after, mapping);
    if (!heir || heirs.has(heir.pos) || isText(heir.node) !== isText(place.node)) continue;
    const own = originOf(heir.node);
    if (own ? own.id === origin.id : isText(heir.node)) heirs.set(heir.pos, place.node);
  }
  return heirs;
}

/** A text block is where its first letter is, so Enter before that leaves the id with the text. */
function follow({ node, pos }: Place, before: Node, after: Node, mapping: Mapping): Place | undefined {
  if (!isText(node)) {
    const mapped = mapping.mapResult(pos, 1);
    const found = mapped.deleted ? null : after.nodeAt(mapped.pos);
    return found ? { node: found, pos: mapped.pos } : undefined;
  }
  const start = Selection.findFrom(before.resolve(pos), 1, true)?.$from;
  const mapped = start && mapping.mapResult(start.pos, start.parent.content.size > 0 ? 1 : -1);
  return mapped && !mapped.deletedAcross ? blocksAround(after.resolve(mapped.pos))[0] : undefined;
}

function identify(tr: Transaction, heirs: ReadonlyMap<number, Node>): void {
  const blocks = allBlocks(tr.doc);
  // Volto copies a grid with the ids inside it, so an id is unique only among its neighbours.
  const keyOf = (pos: number, { id, part }: Origin): string =>
    `${blocksAround(tr.doc.resolve(pos))[0]?.pos} ${id} ${part ?? 0}`;
  const taken = new Set([...heirs].map(([pos, node]) => keyOf(pos, node.attrs.origin)));

  for (const { node, pos } of blocks) {
    const [origin, forebear] = [originOf(node), heirs.get(pos)];
    if (forebear && !origin) {
      tr.setNodeAttribute(pos, 'origin', forebear.attrs.origin);
      if (node.isTextblock && forebear.isTextblock) tr.setNodeAttribute(pos, 'props', forebear.attrs.props);
    } else if (!forebear && (!origin || taken.has(keyOf(pos, origin)))) {
      tr.setNodeAttribute(pos, 'origin', { id: newId(), data: isText(node) ? undefined : origin?.data });
    } else if (origin) taken.add(keyOf(pos, origin));
  }
}

/** Typing over everything must not take the title's block away, which Volto requires. */
function keepTitle(tr: Transaction, before: EditorState): void {
  const titleIn = (doc: Node): Place | undefined =>
    allBlocks(doc).find(({ node }) => typeOf(node) === 'title');
  const title = titleIn(before.doc);
  if (title && !titleIn(tr.doc)) tr.insert(0, title.node);
}

/** A copy of the whole page brings the title's and the description's blocks along. */
function dropSecondFields(tr: Transaction, before: EditorState): void {
  const fieldsIn = (doc: Node): Place[] => allBlocks(doc).filter(({ node }) => node.type.name === 'field');
  const had = fieldsIn(before.doc).map(({ node }) => node);
  for (const { node, pos } of fieldsIn(tr.doc).reverse()) {
    const isOld = had.some((old) => originOf(old)?.id === originOf(node)?.id);
    const alike = fieldsIn(tr.doc).filter((other) => typeOf(other.node) === typeOf(node));
    if (!isOld && alike.length > 1) tr.delete(pos, pos + node.nodeSize);
  }
}
