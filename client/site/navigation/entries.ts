/** What the history remembers for each of its entries. */
interface Entry {
  readonly key: number;
  readonly top?: number;
}

/** An entry that is left by Back or Forward can't be written to any more. */
const tops = new Map<number, number>();
let current: Entry | undefined;

/** The browser would scroll before the page has arrived, so this takes over while the document is shown. */
export function watchEntries(): void {
  const takeOver = (): void => {
    const wasManual = history.scrollRestoration === 'manual';
    history.scrollRestoration = 'manual';
    const top = enterEntry();
    if (wasManual && top !== undefined) scrollTo({ top, behavior: 'instant' });
  };
  addEventListener('pageshow', takeOver);
  addEventListener('pagehide', () => {
    history.scrollRestoration = 'auto';
  });
  if (document.readyState === 'complete') takeOver();
  else enterEntry();
}

/** Call before a new entry is made. */
export function leaveEntry(): void {
  if (!current) return;
  rememberTop();
  history.replaceState({ ...history.state, pleach: { ...current, top: scrollY } }, '');
}

export function rememberTop(): void {
  if (current) tops.set(current.key, scrollY);
}

/** Call once the history is at another entry. Gives how far it was scrolled, if it has been seen before. */
export function enterEntry(): number | undefined {
  const known: Entry | undefined = history.state?.pleach;
  current = known ?? { key: Math.random() };
  if (!known) history.replaceState({ ...history.state, pleach: current }, '');
  return tops.get(current.key) ?? current.top;
}

export function pushEntry(url: string): void {
  leaveEntry();
  history.pushState(null, '', url);
  history.scrollRestoration = 'manual';
  enterEntry();
}
