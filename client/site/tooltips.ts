import { create, idOf } from '../shared/dom.ts';

/** Time for the pointer to cross over to the tip, in milliseconds. */
const GRACE = 200;
const MARGIN = 8;

/** Shows `data-tooltip`, or else the title, on hover and focus. It can be hovered, and Escape hides it (WCAG 1.4.13). */
export function addTooltip(owner: HTMLElement): (() => void) | undefined {
  const text = owner.dataset.tooltip || owner.title;
  if (!text) return undefined;

  const tip = create('div', { role: 'tooltip', class: 'tooltip', hidden: '' }, text);
  (owner.closest('dialog') ?? document.body).append(tip);
  const described = owner.getAttribute('aria-describedby') ?? '';
  owner.setAttribute('aria-describedby', `${described} ${idOf(tip)}`.trim());
  // An icon's title may be its only name.
  if (!owner.textContent?.trim() && !owner.matches('input, img')) owner.ariaLabel ??= text;
  owner.removeAttribute('title');
  if (owner.tabIndex < 0) owner.tabIndex = 0;

  const listening = new AbortController();
  const { signal } = listening;
  const show = (): void => {
    tip.hidden = false;
    place(tip, owner);
  };
  const hideIfLeft = (): void => {
    setTimeout(() => {
      if (!owner.matches(':hover, :focus') && !tip.matches(':hover')) tip.hidden = true;
    }, GRACE);
  };
  const dismiss = (event: KeyboardEvent): void => {
    if (event.key !== 'Escape' || tip.hidden) return;
    // Or the same key would close a dialog around it.
    event.preventDefault();
    tip.hidden = true;
  };

  owner.addEventListener('pointerenter', show);
  owner.addEventListener('focus', show);
  owner.addEventListener('pointerleave', hideIfLeft);
  owner.addEventListener('blur', hideIfLeft);
  tip.addEventListener('pointerleave', hideIfLeft);
  addEventListener('keydown', dismiss, { signal });
  addEventListener('scroll', () => tip.hidden || place(tip, owner), { signal, capture: true });
  return () => {
    listening.abort();
    tip.remove();
  };
}

/** Above its owner where there is room, and always inside the window. */
function place(tip: HTMLElement, owner: HTMLElement): void {
  const { top, bottom, left, width } = owner.getBoundingClientRect();
  const { offsetWidth, offsetHeight, style } = tip;
  const above = top - offsetHeight - MARGIN;
  const most = document.documentElement.clientWidth - offsetWidth - MARGIN;
  style.top = `${above < 0 ? bottom + MARGIN : above}px`;
  style.left = `${Math.max(MARGIN, Math.min(left + (width - offsetWidth) / 2, most))}px`;
}
