import type { ComponentChildren, VNode } from 'preact';

/** For what may be wider than the screen. It takes the focus, so that a keyboard can scroll it. */
export function Scroller({ label, children }: { label: string; children: ComponentChildren }): VNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: WCAG 2.1.1 asks for it.
    <section class="scroller" aria-label={label} tabIndex={0}>
      {children}
    </section>
  );
}
