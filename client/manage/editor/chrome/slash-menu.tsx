import type { Editor } from '@tiptap/core';
import type { VNode } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { setAttributes } from '../../../shared/dom.ts';
import { Icon } from '../../pickers/icon-button.tsx';
import { t } from '../../t.ts';
import { insertBlocks, isEmptyLine } from '../arrange.ts';
import { type Kind, kindsFor } from '../kinds.ts';
import { isBlockIn } from '../schema/places.ts';
import type { Session } from '../session.ts';
import { useBeside } from './use-beside.ts';

/** A slash at the start of a word, and what has been typed after it. */
interface Slash {
  readonly from: number;
  readonly to: number;
  readonly words: string;
}

/** What the add buttons do: a slash on a line of its own. */
export function openBlockMenu(editor: Editor): void {
  const { $from } = editor.state.selection;
  const isFree = isEmptyLine($from.parent) && isBlockIn($from.node(-1), $from.parent);
  if (!isFree) insertBlocks(editor, [{ type: 'paragraph' }]);
  editor.view.focus();
  editor.view.dispatch(editor.state.tr.insertText('/').scrollIntoView());
}

export function SlashMenu({ session }: { session: Session }): VNode {
  const { editor } = session;
  const [choice, setChoice] = useState({ words: '', index: 0 });
  const dismissed = useRef<number | undefined>(undefined);
  const latest = useRef(choice);
  const id = useId();

  // Keys can come faster than this is drawn, so they look at the document and not at what is shown.
  const current = (): { slash?: Slash; kinds: Kind[]; index: number } => {
    const slash = slashIn(editor);
    if (!slash) dismissed.current = undefined;
    if (!slash || slash.from === dismissed.current) return { kinds: [], index: 0 };
    const index = latest.current.words === slash.words ? latest.current.index : 0;
    return { slash, kinds: kindsFor(session, slash.words), index };
  };
  const point = (words: string, index: number): void => {
    latest.current = { words, index };
    setChoice(latest.current);
  };
  const choose = (slash: Slash, kind: Kind | undefined): void => {
    point('', 0);
    editor.commands.deleteRange(slash);
    kind?.insert(session);
  };

  session.menuKeys = ({ key, isComposing }) => {
    const { slash, kinds, index } = current();
    if (!slash || kinds.length === 0 || isComposing) return false;
    if (key === 'ArrowDown') point(slash.words, (index + 1) % kinds.length);
    else if (key === 'ArrowUp') point(slash.words, (index || kinds.length) - 1);
    else if (key === 'Enter' || key === 'Tab') choose(slash, kinds[index]);
    else if (key !== 'Escape') return false;
    else if (slash.words === '') choose(slash, undefined);
    else {
      dismissed.current = slash.from;
      session.notify();
    }
    return true;
  };

  const { slash, kinds, index } = current();
  const isOpen = slash !== undefined && kinds.length > 0 && editor.isFocused;
  const menu = useBeside(session, slash?.from ?? 0, 'below');
  useLayoutEffect(() => {
    setAttributes(editor.view.dom, {
      'aria-controls': isOpen ? id : undefined,
      'aria-activedescendant': isOpen ? `${id}-${index}` : undefined,
    });
    const [list, option] = [menu.current, menu.current?.children[index]];
    if (list && option instanceof HTMLElement) list.scrollTop = option.offsetTop - list.clientHeight / 2;
  }, [isOpen, index]);

  return (
    <div
      ref={menu}
      id={id}
      class="editor-menu"
      role="listbox"
      aria-label={t('Blocks')}
      tabIndex={0}
      hidden={!isOpen}
      onMouseDown={(event) => event.preventDefault()}
    >
      {kinds.map((kind, at) => (
        // biome-ignore lint/a11y/useKeyWithClickEvents: the keys arrive at the text, which keeps the focus.
        <div
          key={kind.name}
          id={`${id}-${at}`}
          role="option"
          tabIndex={-1}
          aria-selected={at === index}
          onClick={() => slash && choose(slash, kind)}
        >
          <Icon name={kind.icon} />
          {kind.label}
          {kind.shortcut && <kbd>{kind.shortcut}</kbd>}
        </div>
      ))}
    </div>
  );
}

function slashIn({ state: { selection } }: Editor): Slash | undefined {
  const { $from, empty } = selection;
  const { parent, parentOffset } = $from;
  if (!empty || parent.type.name !== 'paragraph' || !isBlockIn($from.node(-1), parent)) return undefined;
  const [typed, words = ''] =
    /(?<=^|\s)\/((?:[^\s/][^/]{0,24})?)$/.exec(parent.textBetween(0, parentOffset, '', '\n')) ?? [];
  // Within a sentence, a bare slash is most likely meant as one.
  if (!typed || (typed.length < parentOffset && words === '')) return undefined;
  return { from: $from.pos - typed.length, to: $from.pos, words };
}
