import { type Editor, Extension, InputRule, textblockTypeInputRule } from '@tiptap/core';
import { NodeSelection, Plugin, TextSelection } from '@tiptap/pm/state';
import { duplicateBlock, insertBlocks, isEmptyLine, moveBlock } from './arrange.ts';
import { SEPARATOR } from './kinds.ts';
import { editLink } from './links.tsx';
import { originOf, selectedBlocks } from './schema/places.ts';
import type { Session } from './session.ts';

/** The shortcuts beyond Tiptap's own. docs/editor.md lists them all. */
export function keys(session: () => Session): Extension {
  return Extension.create({
    name: 'keys',
    priority: 1100,

    addProseMirrorPlugins: () => [
      new Plugin({ props: { handleKeyDown: (_view, event) => session().menuKeys?.(event) ?? false } }),
    ],

    addKeyboardShortcuts() {
      const { editor } = this;
      const always = (act: () => unknown) => (): boolean => {
        act();
        return true;
      };
      const menuFirst = (key: string, act: () => boolean) => (): boolean =>
        session().menuKeys?.(new KeyboardEvent('keydown', { key })) || act();
      return {
        'Mod-k': always(() => editLink(session())),
        'Mod-Shift-ArrowUp': always(() => moveBlock(editor, -1)),
        'Mod-Shift-ArrowDown': always(() => moveBlock(editor, 1)),
        'Mod-d': always(() => {
          const [block] = selectedBlocks(editor.state.selection);
          if (block && block.node.type.name !== 'field') duplicateBlock(editor, block);
        }),
        'Mod-Enter': always(() => addLine(editor)),
        'Alt-Enter': always(() => openSettings(session())),
        'Alt-F10': always(() => focusTools(editor)),
        Enter: menuFirst('Enter', () => enter(session())),
        Escape: menuFirst('Escape', () => selectOutward(editor)),
        Backspace: () => stopAtWidget(editor),
      };
    },

    addInputRules() {
      const { schema } = this.editor;
      return [
        textblockTypeInputRule({
          find: /^#\s$/,
          type: schema.nodes.heading as never,
          getAttributes: { level: 2 },
        }),
        new InputRule({
          find: /^---$/,
          handler({ state, range }) {
            state.tr.delete(range.from, range.to);
            queueMicrotask(() => SEPARATOR.insert(session()));
          },
        }),
        linkRule(/(?<=^|\s)(https?:\/\/\S*[^\s.,;:!?)])([.,;:!?)]*\s)$/, ([, url, after]) => [
          url,
          url,
          after,
        ]),
        linkRule(/\[([^\]]+)\]\(((?:https?:\/\/|mailto:|\/)[^\s)]*)\)$/, ([, text, url]) => [text, url, '']),
      ];
    },
  });
}

/** A new line after the outermost block that is selected, which is the way out of a table or a grid. */
export function addLine(editor: Editor): void {
  const outer = selectedBlocks(editor.state.selection).at(-1);
  const at = outer ? outer.pos + outer.node.nodeSize : editor.state.doc.content.size;
  editor.chain().insertContentAt(at, { type: 'paragraph' }).scrollIntoView().run();
  editor.view.focus();
}

function linkRule(find: RegExp, read: (match: RegExpMatchArray) => (string | undefined)[]): InputRule {
  return new InputRule({
    find,
    handler({ state: { tr, schema }, range: { from, to }, match }) {
      const [text = '', href, after = ''] = read(match);
      // Enter runs the rules too, and must still end the line.
      if (after.endsWith('\n')) return null;
      const link = schema.mark('link', { href });
      tr.insertText(text + after, from, to)
        .addMark(from, from + text.length, link)
        .removeStoredMark(link.type);
      return undefined;
    },
  });
}

function openSettings(session: Session): void {
  const [block] = selectedBlocks(session.editor.state.selection);
  session.showSettings(block && originOf(block.node)?.id);
}

function enter(session: Session): boolean {
  const { editor } = session;
  const { selection } = editor.state;
  const { $from } = selection;
  if ($from.parent.type.name === 'panelTitle') return editor.commands.setTextSelection($from.after() + 1);
  if (!(selection instanceof NodeSelection) || selection.node.isInline) {
    linkAddressBeforeCaret(editor);
    return false;
  }

  if (selection.node.isAtom) insertBlocks(editor, [{ type: 'paragraph' }]);
  else
    editor.view.dispatch(
      editor.state.tr.setSelection(TextSelection.near(editor.state.doc.resolve(selection.to), -1)),
    );
  return true;
}

function linkAddressBeforeCaret({ state: { selection, tr, schema }, view }: Editor): void {
  const { $from, empty } = selection;
  const before = $from.nodeBefore;
  const [href] = /(?<=^|\s)https?:\/\/\S*[^\s.,;:!?)]$/.exec(before?.text ?? '') ?? [];
  if (!href || !empty || before?.marks.length) return;
  view.dispatch(tr.addMark($from.pos - href.length, $from.pos, schema.mark('link', { href })));
}

/** From the caret to its block, to the block around that, and at last to the tools. */
function selectOutward(editor: Editor): boolean {
  const { selection } = editor.state;
  const isSelected = (pos: number): boolean => selection instanceof NodeSelection && selection.from === pos;
  const next = selectedBlocks(selection).find(({ pos }) => !isSelected(pos));
  // A selected table turns into its selected cells.
  const isTableSelected = next?.node.type.name === 'table' && '$anchorCell' in selection;
  if (next && !isTableSelected) editor.commands.setNodeSelection(next.pos);
  else focusTools(editor);
  return true;
}

/** Backspace after an image selects it first, so that it doesn't vanish unseen. */
function stopAtWidget(editor: Editor): boolean {
  const { $from, empty } = editor.state.selection;
  if (!empty || $from.parentOffset > 0 || $from.parent.type.name !== 'paragraph') return false;
  const before = editor.state.doc.resolve($from.before()).nodeBefore;
  if (!before?.isAtom || isEmptyLine($from.parent)) return false;
  return editor.commands.setNodeSelection($from.before() - before.nodeSize);
}

function focusTools({ view }: Editor): void {
  view.dom.closest('.editor')?.querySelector<HTMLElement>('[role="toolbar"] button:enabled')?.focus();
}
