import type { Node } from '@tiptap/pm/model';
import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useRef } from 'preact/hooks';
import type { JsonObject } from '../../../../src/kernel/json.ts';
import { Icon, IconButton } from '../../pickers/icon-button.tsx';
import { t } from '../../t.ts';
import { changeBlock } from '../arrange.ts';
import { describe } from '../kinds.ts';
import { dataOf, originOf, selectedBlocks, typeOf } from '../schema/places.ts';
import type { Session } from '../session.ts';
import { settingsOf } from '../settings/by-type.tsx';
import { all } from '../settings/controls.tsx';

interface Props {
  readonly session: Session;
  readonly id: string;
  readonly node: Node;
}

/** Beside the page, so that each change shows at once. It closes when the caret leaves the block. */
export function SettingsPanel({ session, id, node }: Props): VNode {
  const { editor } = session;
  const panel = useRef<HTMLElement | null>(null);
  const { label, icon } = describe(node);
  const controls = settingsOf(session, node);
  const isSelected = selectedBlocks(editor.state.selection).some((place) => originOf(place.node)?.id === id);

  useEffect(() => {
    if (!isSelected && session.settingsFor === id) session.showSettings(undefined);
  }, [isSelected]);
  useLayoutEffect(() => {
    // On a phone the panel covers the lower half of the window.
    if (panel.current?.offsetLeft === 0)
      editor.view.dom.querySelector('.ProseMirror-selectednode')?.scrollIntoView();
    // After a click the block keeps the keys, so that it can be deleted or copied.
    const wasClicked = editor.view.dom.querySelector('.editor-widget.ProseMirror-selectednode:hover');
    if (!wasClicked)
      panel.current
        ?.querySelector<HTMLElement>('.editor-controls :is(input:not([hidden]), select, textarea, button)')
        ?.focus();
  }, []);

  const close = (): void => {
    session.showSettings(undefined);
    editor.view.focus();
  };
  const change = (update: (data: JsonObject) => JsonObject): void =>
    changeBlock(editor, id, (data) => update({ '@type': typeOf(node), ...data }));
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === 'Escape') close();
    // It would send the form.
    else if (event.key === 'Enter' && event.target instanceof HTMLInputElement) event.preventDefault();
  };
  const keepInside = (event: Event): void => event.stopPropagation();

  return (
    <section
      ref={panel}
      class="editor-settings"
      aria-label={t('Settings: {block}', { block: label })}
      onKeyDown={onKeyDown}
      onInput={keepInside}
      onChange={keepInside}
    >
      <header>
        <Icon name={icon} />
        <h2>{label}</h2>
        <IconButton icon="x" label={t('Close')} onClick={close} />
      </header>
      <div class="editor-controls">
        {controls.length === 0 && <p class="formHelp">{t('This block has no settings here.')}</p>}
        {all(controls, { session, id, data: dataOf(node), change })}
      </div>
    </section>
  );
}
