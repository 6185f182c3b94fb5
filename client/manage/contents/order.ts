import { announce } from '../../shared/announce.ts';
import { t } from '../t.ts';
import { AS_PAGE, showReply } from './refresh.ts';

/** Pixels from the window's edge at which a drag scrolls. */
const EDGE = 60;

/** Moves rows without a reload: by the arrow buttons, by the arrow keys on those, or by dragging the handle. */
export function setUpOrder(form: HTMLFormElement): void {
  let isBusy = false;
  const move = async (value: string, button?: string): Promise<void> => {
    if (isBusy) return;
    isBusy = true;
    await showReply(
      fetch(form.action, { method: 'POST', headers: AS_PAGE, body: new URLSearchParams({ move: value }) }),
    );
    isBusy = false;
    report(value.split('/')[0] ?? '', button);
  };

  form.addEventListener('submit', (event) => {
    const { submitter } = event;
    if (!(submitter instanceof HTMLButtonElement) || submitter.name !== 'move') return;
    event.preventDefault();
    void move(submitter.value, submitter.dataset.side);
  });

  form.addEventListener('keydown', (event) => {
    const { target, key } = event;
    // Enter on a checkbox would press the form's first button.
    if (key === 'Enter' && target instanceof HTMLInputElement) event.preventDefault();
    if (
      !(target instanceof HTMLButtonElement) ||
      target.name !== 'move' ||
      !['ArrowUp', 'ArrowDown'].includes(key)
    )
      return;
    event.preventDefault();
    target
      .closest('tr')
      ?.querySelector<HTMLElement>(`[data-side="${key === 'ArrowUp' ? 'before' : 'after'}"]`)
      ?.click();
  });

  for (const handle of form.querySelectorAll<HTMLElement>('.drag-handle')) {
    handle.classList.add('ready');
    handle.addEventListener('pointerdown', (event) => event.button === 0 && drag(handle, event, move));
  }
}

function drag(handle: HTMLElement, start: PointerEvent, drop: (value: string) => unknown): void {
  const row = handle.closest('tr');
  const rows = [...(handle.closest('tbody')?.rows ?? [])];
  if (!row) return;
  start.preventDefault();
  handle.setPointerCapture(start.pointerId);
  row.classList.add('dragged');

  let target: HTMLElement | undefined;
  const dragging = new AbortController();
  const options = { signal: dragging.signal };
  const end = (): void => {
    dragging.abort();
    row.classList.remove('dragged');
    delete target?.dataset.drop;
  };
  const follow = ({ clientY }: PointerEvent): void => {
    if (clientY < EDGE || clientY > innerHeight - EDGE) scrollBy(0, clientY < EDGE ? -20 : 20);
    delete target?.dataset.drop;
    const under = rows.find((each) => each.getBoundingClientRect().bottom > clientY) ?? rows.at(-1);
    target = under === row ? undefined : under;
    if (under && target) target.dataset.drop = under.rowIndex < row.rowIndex ? 'before' : 'after';
  };
  const release = (): void => {
    if (target) drop(`${row.dataset.name}/${target.dataset.drop}/${target.dataset.name}`);
    end();
  };
  handle.addEventListener('pointermove', follow, options);
  handle.addEventListener('pointerup', release, options);
  handle.addEventListener('pointercancel', end, options);
  document.addEventListener('keydown', ({ key }) => key === 'Escape' && end(), options);
}

function report(name: string, side: string | undefined): void {
  const row = document.querySelector<HTMLTableRowElement>(`#contents tr[data-name="${CSS.escape(name)}"]`);
  announce(
    row ? t('It is now in row {place, number}.', { place: row.rowIndex }) : t('It is now on another page.'),
  );
  if (!side) return;
  const usable = (selector: string): HTMLElement | null =>
    (row ?? document).querySelector(`${selector}:enabled`);
  (usable(`[data-side="${side}"]`) ?? usable('[data-side]'))?.focus();
}
