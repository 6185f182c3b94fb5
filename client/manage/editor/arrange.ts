import type { Editor } from '@tiptap/core';
import { closeHistory } from '@tiptap/pm/history';
import { Fragment, type Node, type ResolvedPos } from '@tiptap/pm/model';
import { NodeSelection, Selection, type Transaction } from '@tiptap/pm/state';
import type { JsonObject } from '../../../src/kernel/json.ts';
import { announce } from '../../shared/announce.ts';
import { t } from '../t.ts';
import { type Content, newId } from './format/model.ts';
import { isBlockIn, isText, originOf, type Place, placesOf, selectedBlocks } from './schema/places.ts';

interface Range {
  readonly from: number;
  readonly to: number;
}

/**
 * Puts nodes in place of the empty line with the caret, or else after the nearest block that they may follow.
 * The caret goes into them.
 */
export function insertBlocks(editor: Editor, content: readonly Content[]): void {
  const { tr, selection, doc, schema } = editor.state;
  const nodes = Fragment.from(content.map((node) => schema.nodeFromJSON(node)));
  const places = selectedBlocks(selection).flatMap(({ node, pos }): Range[] => {
    const to = pos + node.nodeSize;
    return [...(isEmptyLine(node) ? [{ from: pos, to }] : []), { from: to, to }];
  });
  const gap = { from: selection.from, to: selection.from };
  const range = [...(selection.$from.parent.inlineContent || !selection.empty ? [] : [gap]), ...places].find(
    ({ from, to }) => {
      const $from = doc.resolve(from);
      return $from.parent.canReplace($from.index(), $from.index() + Number(to > from), nodes);
    },
  ) ?? { from: doc.content.size, to: doc.content.size };
  tr.replaceWith(range.from, range.to, nodes);
  finish(editor, tr.setSelection(Selection.near(tr.doc.resolve(range.from))));
}

/** Swaps the selected blocks with their neighbour. In a grid that is the column, and in a panel's title the panel. */
export function moveBlock(editor: Editor, direction: -1 | 1): boolean {
  const { tr, doc, selection } = editor.state;
  const unit = movable(editor);
  const neighbour = unit && neighbourOf(doc, unit, direction);
  if (!unit || !neighbour) return false;

  // The neighbour is the one that moves, so the selection stays as it is.
  const moved = doc.slice(neighbour.from, neighbour.to).content;
  if (direction < 0) tr.insert(unit.to, moved).delete(neighbour.from, neighbour.to);
  else tr.delete(neighbour.from, neighbour.to).insert(unit.from, moved);
  if (selection instanceof NodeSelection) {
    tr.setSelection(NodeSelection.create(tr.doc, selection.from + direction * moved.size));
  }
  editor.view.dispatch(closeHistory(tr).scrollIntoView());
  announce(direction < 0 ? t('The block has been moved up.') : t('The block has been moved down.'));
  return true;
}

export function canMove(editor: Editor, direction: -1 | 1): boolean {
  const unit = movable(editor);
  return Boolean(unit && neighbourOf(editor.state.doc, unit, direction));
}

export function duplicateBlock(editor: Editor, { node, pos }: Place): void {
  const copy = {
    ...node.toJSON(),
    attrs: { ...node.attrs, origin: { id: newId(), data: originOf(node)?.data } },
  };
  const { tr, doc, schema } = editor.state;
  const $pos = doc.resolve(pos);
  const isColumn = $pos.parent.type.name === 'column' && !isText(node);
  const at = isColumn ? $pos.after() : pos + node.nodeSize;
  tr.insert(at, schema.nodeFromJSON(isColumn ? { type: 'column', content: [copy] } : copy));
  finish(editor, tr.setSelection(Selection.near(tr.doc.resolve(at))));
}

/** A column or a panel that loses its last block gets an empty line. */
export function removeBlock(editor: Editor, { node, pos }: Place): void {
  const { tr, doc } = editor.state;
  const $pos = doc.resolve(pos);
  const isLastPart = ['panel', 'column'].includes(node.type.name) && $pos.parent.childCount === 1;
  if (isLastPart) tr.delete($pos.before(), $pos.after());
  else tr.delete(pos, pos + node.nodeSize);
  finish(editor, tr.setSelection(Selection.near(tr.doc.resolve(Math.min(pos, tr.doc.content.size)))));
  announce(t('The block has been removed.'));
}

/** The column or panel that the selection is in. */
export function partAround({ state: { selection } }: Editor, name: 'column' | 'panel'): Place | undefined {
  const { $from } = selection;
  for (let depth = $from.depth; depth > 0; depth--) {
    if ($from.node(depth).type.name === name) return { node: $from.node(depth), pos: $from.before(depth) };
  }
  return undefined;
}

export function addPartAfter(editor: Editor, { node, pos }: Place): void {
  const { tr } = editor.state;
  const at = pos + node.nodeSize;
  tr.insert(at, node.type.createAndFill() ?? Fragment.empty);
  finish(editor, tr.setSelection(Selection.near(tr.doc.resolve(at))));
}

/** Changes a block's properties, as one more step that can be undone. */
export function changeBlock(editor: Editor, id: string, change: (data: JsonObject) => JsonObject): void {
  const { tr, doc, selection } = editor.state;
  for (const { node, pos } of placesOf(doc, id)) {
    const origin = originOf(node);
    tr.setNodeMarkup(pos, null, { ...node.attrs, origin: { ...origin, data: change(origin?.data ?? {}) } });
  }
  if (selection instanceof NodeSelection) tr.setSelection(NodeSelection.create(tr.doc, selection.from));
  editor.view.dispatch(tr);
}

export function isEmptyLine(node: Node): boolean {
  return node.type.name === 'paragraph' && node.content.size === 0;
}

function movable({ state: { selection, doc } }: Editor): Range | undefined {
  const [first] = selectedBlocks(selection);
  if (!first) return undefined;
  const $pos = doc.resolve(first.pos);
  if ($pos.parent.type.name === 'column') return { from: $pos.before(), to: $pos.after() };

  const { $to } = selection;
  const reachesOn = $to.depth > $pos.depth && $to.start($pos.depth) === $pos.start();
  const last = reachesOn ? $to.before($pos.depth + 1) : first.pos;
  return { from: wholeBlockAt($pos).from, to: wholeBlockAt(doc.resolve(last)).to };
}

function neighbourOf(doc: Node, { from, to }: Range, direction: -1 | 1): Range | undefined {
  const $edge = doc.resolve(direction < 0 ? from : to);
  const node = direction < 0 ? $edge.nodeBefore : $edge.nodeAfter;
  const isLastLine = node && direction > 0 && isEmptyLine(node) && to + node.nodeSize === doc.content.size;
  if (!node || isLastLine || !(isBlockIn($edge.parent, node) || node.type.name === 'column'))
    return undefined;
  return wholeBlockAt(direction < 0 ? doc.resolve(from - node.nodeSize) : $edge);
}

/** The paragraphs of one Slate block stay together. */
function wholeBlockAt($pos: ResolvedPos): Range {
  const { parent } = $pos;
  const id = originOf(parent.child($pos.index()))?.id;
  const belongs = (index: number): boolean =>
    id !== undefined && index >= 0 && index < parent.childCount && originOf(parent.child(index))?.id === id;
  let [first, last] = [$pos.index(), $pos.index()];
  while (belongs(first - 1)) first--;
  while (belongs(last + 1)) last++;
  return { from: $pos.posAtIndex(first), to: $pos.posAtIndex(last + 1) };
}

function finish({ view }: Editor, tr: Transaction): void {
  view.dispatch(closeHistory(tr).scrollIntoView());
  view.focus();
}
