import { create } from '../../shared/dom.ts';
import { t } from '../t.ts';

export interface RowsOptions {
  readonly name: string;
  /** The number of the next row. */
  readonly next: number;
  /** Stands for it in the template. */
  readonly placeholder: string;
}

export function enhanceRows(wrapper: HTMLElement, { name, next, placeholder }: RowsOptions): void {
  const rows = wrapper.querySelector('.part-rows');
  const template = wrapper.querySelector<HTMLTemplateElement>(':scope > .field > template');
  if (!rows || !template) return;

  let index = next;
  const button = create('button', { type: 'button' }, t('Add a row'));
  button.addEventListener('click', () => {
    rows.insertAdjacentHTML(
      'beforeend',
      template.innerHTML.replaceAll(`${name}.${placeholder}`, `${name}.${index++}`),
    );
    rows.lastElementChild
      ?.querySelector<HTMLElement>('input:not([type="hidden"]), select, textarea')
      ?.focus();
  });
  rows.after(button);
}
