import type { Editor } from '@tiptap/core';
import type { VNode } from 'preact';
import { Icon, IconButton } from '../../pickers/icon-button.tsx';
import { t } from '../../t.ts';
import { addPartAfter, canMove, duplicateBlock, moveBlock, partAround, removeBlock } from '../arrange.ts';
import { describe } from '../kinds.ts';
import { originOf, type Place, selectedBlocks, typeOf } from '../schema/places.ts';
import type { Session } from '../session.ts';
import { settingsOf } from '../settings/by-type.tsx';
import { openBlockMenu } from './slash-menu.tsx';
import { Toolbar } from './toolbar.tsx';

/** The site shows no more side by side. */
const MOST_COLUMNS = 4;

/** What can be done to the block with the caret. It is always at hand, also without a mouse. */
export function BlockBar({ session }: { session: Session }): VNode {
  const { editor } = session;
  const blocks = selectedBlocks(editor.state.selection);
  const [block] = blocks;
  const isInColumn = partAround(editor, 'column') !== undefined;
  return (
    <Toolbar session={session} class="editor-dock" label={t('Blocks')}>
      <button type="button" class="editor-add" onClick={() => openBlockMenu(editor)}>
        <Icon name="plus" />
        <span>{t('Add a block')}</span>
      </button>
      <IconButton
        icon="undo-2"
        label={t('Undo')}
        disabled={!editor.can().undo()}
        onClick={() => editor.commands.undo()}
      />
      <IconButton
        icon="redo-2"
        label={t('Redo')}
        disabled={!editor.can().redo()}
        onClick={() => editor.commands.redo()}
      />
      <hr />
      <IconButton
        icon={isInColumn ? 'arrow-left' : 'arrow-up'}
        label={isInColumn ? t('Move the column back') : t('Move up')}
        disabled={!canMove(editor, -1)}
        onClick={() => moveBlock(editor, -1)}
      />
      <IconButton
        icon={isInColumn ? 'arrow-right' : 'arrow-down'}
        label={isInColumn ? t('Move the column on') : t('Move down')}
        disabled={!canMove(editor, 1)}
        onClick={() => moveBlock(editor, 1)}
      />
      <IconButton
        icon="copy"
        label={t('Duplicate')}
        disabled={!block || block.node.type.name === 'field'}
        onClick={() => block && duplicateBlock(editor, block)}
      />
      <IconButton
        icon="trash-2"
        label={t('Remove the block')}
        disabled={!block || typeOf(block.node) === 'title'}
        onClick={() => block && removeBlock(editor, block)}
      />
      {editor.isActive('table') ? <TableTools editor={editor} /> : <PartTools editor={editor} />}
      {blocks
        .filter(({ node }) => settingsOf(session, node).length > 0)
        .map((place) => (
          <SettingsButton key={place.pos} session={session} place={place} />
        ))}
    </Toolbar>
  );
}

function SettingsButton({ session, place: { node } }: { session: Session; place: Place }): VNode {
  const { label } = describe(node);
  const name = t('Settings: {block}', { block: label });
  return (
    <button
      type="button"
      aria-label={name}
      title={name}
      onClick={() => session.showSettings(originOf(node)?.id)}
    >
      <Icon name="settings" />
      {label}
    </button>
  );
}

function TableTools({ editor }: { editor: Editor }): VNode {
  const tools = [
    ['addRowAfter', 'between-horizontal-end', t('Add a row below')],
    ['addColumnAfter', 'between-vertical-end', t('Add a column after this one')],
    ['deleteRow', 'fold-vertical', t('Remove the row')],
    ['deleteColumn', 'fold-horizontal', t('Remove the column')],
  ] as const;
  return (
    <>
      <hr />
      {tools.map(([command, icon, label]) => (
        <IconButton key={command} icon={icon} label={label} onClick={() => editor.commands[command]()} />
      ))}
    </>
  );
}

function PartTools({ editor }: { editor: Editor }): VNode | null {
  const column = partAround(editor, 'column');
  const part = column ?? partAround(editor, 'panel');
  if (!part) return null;
  const count = editor.state.doc.resolve(part.pos).parent.childCount;
  return (
    <>
      <hr />
      <IconButton
        icon={column ? 'between-vertical-end' : 'between-horizontal-end'}
        label={column ? t('Add a column after this one') : t('Add a panel below')}
        disabled={column && count >= MOST_COLUMNS}
        onClick={() => addPartAfter(editor, part)}
      />
      <IconButton
        icon={column ? 'fold-horizontal' : 'fold-vertical'}
        label={column ? t('Remove the column') : t('Remove the panel')}
        onClick={() => removeBlock(editor, part)}
      />
    </>
  );
}
