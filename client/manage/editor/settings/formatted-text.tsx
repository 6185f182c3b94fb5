import { Editor } from '@tiptap/core';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import { t } from '../../t.ts';
import { plainText } from '../format/model.ts';
import { fromSlate } from '../format/slate-in.ts';
import { isUnchanged, toSlate } from '../format/slate-out.ts';
import { textSchema } from '../schema/text.ts';
import type { Control } from './controls.tsx';

/** A block's Slate `value`, with the shortcuts for text. */
export const FormattedText: Control = ({ data, change }) => {
  const id = useId();
  const box = useRef<HTMLDivElement | null>(null);
  const editor = useRef<Editor | undefined>(undefined);
  const content = fromSlate(data.value);

  useLayoutEffect(() => {
    if (!content) return undefined;
    const opened = new Editor({
      element: box.current,
      content: { type: 'doc', content },
      extensions: [...textSchema],
      injectCSS: false,
      editorProps: { attributes: { role: 'textbox', 'aria-multiline': 'true', 'aria-labelledby': id } },
      onUpdate() {
        const value = toSlate(opened.getJSON().content);
        if (opened.isFocused) change((old) => ({ ...old, value, plaintext: plainText(value) }));
      },
    });
    editor.current = opened;
    return () => opened.destroy();
  }, []);

  // The page's undo may have changed it.
  useLayoutEffect(() => {
    const shown = editor.current;
    if (!shown || shown.isFocused || isUnchanged(shown.getJSON().content, data.value)) return;
    shown.commands.setContent({ type: 'doc', content }, { emitUpdate: false });
  }, [data.value]);

  return (
    content && (
      <fieldset class="field">
        <legend id={id}>{t('Text')}</legend>
        <div ref={box} class="editor-formatted" />
      </fieldset>
    )
  );
};
