import { type ComponentChildren, render } from 'preact';
import { create } from '../../shared/dom.ts';
import { t } from '../t.ts';
import { IconButton } from './icon-button.tsx';

/** Asks in a modal dialog, which lies outside any form. Gives nothing if it is closed without an answer. */
export function ask<Answer>(
  title: string,
  content: (answer: (value: Answer) => void) => ComponentChildren,
): Promise<Answer | undefined> {
  const dialog = create('dialog', { class: 'picker-dialog', 'aria-label': title });
  return new Promise((resolve) => {
    const finish = (value?: Answer): void => {
      dialog.close();
      render(null, dialog);
      dialog.remove();
      resolve(value);
    };
    dialog.addEventListener('close', () => finish());
    render(
      <>
        <header>
          <h2>{title}</h2>
          <IconButton icon="x" label={t('Close')} onClick={() => finish()} />
        </header>
        {content(finish)}
      </>,
      dialog,
    );
    document.body.append(dialog);
    dialog.showModal();
    dialog.querySelector('input')?.focus();
  });
}
