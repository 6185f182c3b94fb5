import type { ComponentChildren, Ref, VNode } from 'preact';
import type { Session } from '../session.ts';

interface Props {
  readonly session: Session;
  readonly label: string;
  readonly class: string;
  readonly barRef?: Ref<HTMLDivElement>;
  readonly children: ComponentChildren;
}

/** A click leaves the caret where it is. The arrow keys go along the buttons, and Escape back to the text. */
export function Toolbar({ session, label, class: name, barRef, children }: Props): VNode {
  const onKeyDown = (event: KeyboardEvent): void => {
    const bar = event.currentTarget as HTMLElement;
    const stops = [...bar.querySelectorAll<HTMLElement>('button:enabled, a')];
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    const at = stops.indexOf(event.target as HTMLElement);
    if (event.key === 'Escape') session.editor.view.focus();
    else if (step) stops.at((at + (bar.matches(':dir(rtl)') ? -step : step)) % stops.length)?.focus();
    else return;
    event.preventDefault();
  };
  return (
    <div
      ref={barRef}
      class={`editor-bar ${name}`}
      role="toolbar"
      aria-label={label}
      onKeyDown={onKeyDown}
      onMouseDown={(event) => event.preventDefault()}
    >
      {children}
    </div>
  );
}
