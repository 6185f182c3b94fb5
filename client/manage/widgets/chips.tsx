import type { VNode } from 'preact';
import { announce } from '../../shared/announce.ts';
import { IconButton } from '../pickers/icon-button.tsx';
import { t } from '../t.ts';

export interface Option {
  readonly value: string;
  readonly label: string;
}

interface Props {
  readonly options: readonly Option[];
  /** The id of the control that gets the focus when a chip goes. */
  readonly focusAfter: string;
  onRemove(option: Option): void;
}

export function Chips({ options, focusAfter, onRemove }: Props): VNode | null {
  const remove = (option: Option): void => {
    onRemove(option);
    document.getElementById(focusAfter)?.focus();
    announce(t('“{title}” has been removed.', { title: option.label }));
  };
  if (options.length === 0) return null;
  return (
    <ul class="chips">
      {options.map((option) => (
        <li key={option.value}>
          {option.label}
          <IconButton
            icon="x"
            label={t('Remove “{title}”', { title: option.label })}
            onClick={() => remove(option)}
          />
        </li>
      ))}
    </ul>
  );
}
