/** May return what undoes it, which runs when the element leaves the page. */
export type Enhancer<E extends Element> = (element: E) => undefined | (() => void);

interface Enhancement {
  readonly selector: string;
  readonly setUp: Enhancer<never>;
  readonly running: Map<Element, (() => void) | undefined>;
}

const enhancements: Enhancement[] = [];

/** Runs `setUp` once for each element that matches, now or later: after a navigation, or in an overlay. */
export function enhance<E extends Element = HTMLElement>(selector: string, setUp: Enhancer<E>): void {
  const enhancement = { selector, setUp, running: new Map() };
  enhancements.push(enhancement);
  catchUp(enhancement);
}

function catchUp({ selector, setUp, running }: Enhancement): void {
  for (const [element, undo] of running) {
    if (element.isConnected) continue;
    running.delete(element);
    undo?.();
  }
  for (const element of document.querySelectorAll(selector)) {
    if (running.has(element)) continue;
    running.set(element, undefined);
    try {
      running.set(element, setUp(element as never));
    } catch (error) {
      reportError(error);
    }
  }
}

new MutationObserver(() => enhancements.forEach(catchUp)).observe(document.body, {
  childList: true,
  subtree: true,
});
