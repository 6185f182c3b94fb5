import { create, fragmentTarget, idOf, setAttributes } from '../shared/dom.ts';

const HEADING = 'legend, h2, h3, h4, h5, h6';

/** Turns fieldsets, sections with a heading, or a run of headings and text into tabs. */
export function makeTabs(container: HTMLElement): (() => void) | undefined {
  const panels = panelsIn(container);
  if (panels.length < 2) return undefined;

  const tabs = panels.map(tabFor);
  const list = create('div', { role: 'tablist', 'aria-label': container.dataset.tabs || undefined }, ...tabs);
  panels[0]?.before(list);

  const select = (chosen: number): void => {
    for (const [index, tab] of tabs.entries()) {
      setAttributes(tab, { 'aria-selected': index === chosen, tabindex: index === chosen ? 0 : -1 });
      panels[index]?.toggleAttribute('hidden', index !== chosen);
    }
  };
  const reveal = (element: Element | null): boolean => {
    const index = panels.findIndex((panel) => panel.contains(element));
    if (index >= 0) select(index);
    return index >= 0;
  };
  const followFragment = (): void => {
    const target = fragmentTarget();
    if (reveal(target)) target?.scrollIntoView();
  };

  for (const [index, tab] of tabs.entries()) {
    tab.addEventListener('click', () => select(index));
    tab.addEventListener('keydown', (event) => {
      const step = getComputedStyle(list).direction === 'rtl' ? -1 : 1;
      const moves: Record<string, number> = {
        ArrowRight: index + step,
        ArrowLeft: index - step,
        Home: 0,
        End: -1,
      };
      const next = tabs.at((moves[event.key] ?? index) % tabs.length);
      if (!(event.key in moves)) return;
      event.preventDefault();
      next?.focus();
      next?.click();
    });
  }
  // The browser can point at a wrong field only if it is in view.
  container.addEventListener(
    'invalid',
    () => reveal(container.querySelector(':is(input, select, textarea):invalid')),
    true,
  );

  if (!reveal(container.querySelector('[aria-invalid=true]'))) select(0);
  followFragment();
  addEventListener('hashchange', followFragment);
  return () => removeEventListener('hashchange', followFragment);
}

function panelsIn(container: HTMLElement): Element[] {
  const level = container.querySelector(`:scope > :is(${HEADING}):not(legend)`)?.tagName;
  if (!level) return [...container.children].filter((child) => child.firstElementChild?.matches(HEADING));

  const panels: Element[] = [];
  for (const node of [...container.childNodes]) {
    if (node.nodeName === level) panels.push(container.insertBefore(create('div'), node));
    panels.at(-1)?.append(node);
  }
  return panels;
}

function tabFor(panel: Element): HTMLButtonElement {
  const title = panel.firstElementChild?.textContent ?? '';
  const tab = create('button', { type: 'button', role: 'tab', 'aria-controls': idOf(panel) }, title);
  setAttributes(panel, { role: 'tabpanel', tabindex: 0, 'aria-labelledby': idOf(tab) });
  return tab;
}
