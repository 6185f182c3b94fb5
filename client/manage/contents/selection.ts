import { create } from '../../shared/dom.ts';
import { t } from '../t.ts';

/** Adds a box for the whole page and ranges with Shift, counts the ticks, and rests the buttons while there are none. */
export function setUpSelection(form: HTMLFormElement): void {
  const boxes = (): HTMLInputElement[] => [...form.querySelectorAll<HTMLInputElement>('[name="uid"]')];
  const everything = form.querySelector<HTMLInputElement>('[name="all"]');
  const wholePage = create('input', { type: 'checkbox', 'aria-label': t('Select all on this page') });
  form.querySelector('thead .contents-select')?.append(wholePage);

  const update = (): void => {
    const ticked = boxes().filter(({ checked }) => checked).length;
    wholePage.checked = ticked === boxes().length;
    wholePage.indeterminate = ticked > 0 && !wholePage.checked;
    if (everything && !wholePage.checked) everything.checked = false;
    const count = everything?.checked ? Number(everything.value) : ticked;
    form.querySelector('output')?.replaceChildren(count > 0 ? t('{count, number} selected', { count }) : '');
    for (const button of form.querySelectorAll<HTMLButtonElement>('.selection-bar button'))
      button.disabled = count === 0;
  };

  let anchor: HTMLInputElement | undefined;
  form.addEventListener('click', ({ target, shiftKey }) => {
    if (!(target instanceof HTMLInputElement)) return;
    const all = boxes();
    const ends = [all.indexOf(target), all.indexOf(shiftKey && anchor ? anchor : target)];
    const isRow = all.includes(target);
    for (const box of isRow ? all.slice(Math.min(...ends), Math.max(...ends) + 1) : all)
      box.checked = target.checked;
    if (isRow) anchor = target;
    update();
  });
  update();
}
