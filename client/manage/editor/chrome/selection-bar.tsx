import { isTextSelection } from '@tiptap/core';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { IconButton } from '../../pickers/icon-button.tsx';
import { t } from '../../t.ts';
import { TEXT_KINDS } from '../kinds.ts';
import { editLink, useTarget } from '../links.tsx';
import type { Session } from '../session.ts';
import { Toolbar } from './toolbar.tsx';
import { useBeside } from './use-beside.ts';

const MARKS = [
  { name: 'bold', icon: 'bold', label: t('Bold') },
  { name: 'italic', icon: 'italic', label: t('Italic') },
  { name: 'strike', icon: 'strikethrough', label: t('Strikethrough') },
  { name: 'code', icon: 'code', label: t('Code') },
];

/** Over selected text, and over the link with the caret. */
export function SelectionBar({ session }: { session: Session }): VNode | null {
  const { editor } = session;
  const { selection } = editor.state;
  const [hasFocus, setFocus] = useState(false);
  // A phone shows its own menu above the selection, and the title and the description must stay in reach.
  const followsField = editor.state.doc.maybeChild(selection.$from.index(0) - 1)?.type.name === 'field';
  const side = followsField || matchMedia('(pointer: coarse)').matches ? 'below' : 'above';
  const bar = useBeside(session, side === 'above' ? selection.from : selection.to, side);
  const isInLink = editor.isActive('link');
  const takesMarks = isTextSelection(selection) && selection.$from.parent.type.markSet?.length !== 0;
  if (!takesMarks || !(editor.isFocused || hasFocus) || (selection.empty && !isInLink)) return null;

  return (
    <div onFocusIn={() => setFocus(true)} onFocusOut={() => setFocus(false)}>
      <Toolbar session={session} barRef={bar} class="editor-floating" label={t('Formatting')}>
        {selection.empty ? <LinkTools session={session} /> : <TextTools session={session} />}
      </Toolbar>
    </div>
  );
}

function TextTools({ session }: { session: Session }): VNode {
  const { editor } = session;
  const isActive = (name: string): boolean =>
    /^h\d$/.test(name) ? editor.isActive('heading', { level: Number(name[1]) }) : editor.isActive(name);
  return (
    <>
      {MARKS.map(({ name, ...look }) => (
        <IconButton
          key={name}
          {...look}
          pressed={editor.isActive(name)}
          onClick={() => editor.commands.toggleMark(name)}
        />
      ))}
      <IconButton
        icon="link"
        label={t('Link')}
        pressed={editor.isActive('link')}
        onClick={() => editLink(session)}
      />
      <hr />
      {TEXT_KINDS.slice(1).map(({ name, icon, label, insert }) => (
        <IconButton
          key={name}
          icon={icon}
          label={label}
          pressed={isActive(name)}
          onClick={() => insert(session)}
        />
      ))}
    </>
  );
}

function LinkTools({ session }: { session: Session }): VNode {
  const { editor } = session;
  const { href, target } = editor.getAttributes('link');
  const { name } = useTarget(href);
  const toggleTab = (): void => {
    const { selection } = editor.state;
    const attributes = { target: target === '_blank' ? null : '_blank' };
    editor
      .chain()
      .extendMarkRange('link')
      .updateAttributes('link', attributes)
      .setTextSelection(selection)
      .run();
  };
  return (
    <>
      <span class="editor-link-name">{name}</span>
      <IconButton icon="pencil" label={t('Change the link')} onClick={() => editLink(session)} />
      <IconButton
        icon="external-link"
        label={t('Open in a new tab')}
        pressed={target === '_blank'}
        onClick={toggleTab}
      />
      <IconButton
        icon="unlink"
        label={t('Remove the link')}
        onClick={() => editor.chain().focus().unsetLink().run()}
      />
    </>
  );
}
