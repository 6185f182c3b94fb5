import { create } from '../../shared/dom.ts';
import { pickItem } from '../pickers/item-picker.tsx';
import { t } from '../t.ts';

export function setUpPathInput(wrapper: HTMLElement): void {
  const input = wrapper.querySelector('input');
  if (!input) return;
  const button = create('button', { type: 'button', class: 'small' }, t('Browse…'));
  button.addEventListener('click', async () => {
    const picked = await pickItem(wrapper.dataset.pickItem ?? '');
    if (picked) input.value = picked['@id'];
  });
  input.after(button);
}
