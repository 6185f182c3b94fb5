import { enhance } from '../../shared/enhance.ts';
import { forgetAllCopies, sendWaitingCopies } from './local-copies.ts';

enhance<HTMLFormElement>('form[data-editing]', (form) => {
  void import('./edit-form.tsx').then(({ startEditing }) => startEditing(form));
  return undefined;
});

enhance('[data-enhancer]', (element) => {
  void import('../widgets/widgets.ts').then(({ enhanceWidget }) => enhanceWidget(element));
  return undefined;
});

document.addEventListener('submit', ({ target }) => {
  if (target instanceof HTMLFormElement && /\/(@@)?logout$/.test(target.getAttribute('action') ?? ''))
    forgetAllCopies();
});

// A form sends its own, since it has to show them.
if (!document.querySelector('form[data-editing]')) void sendWaitingCopies();
