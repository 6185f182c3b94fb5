import { enhance } from '../../shared/enhance.ts';

enhance<HTMLFormElement>('form#contents', (form) => {
  void import('./selection.ts').then(({ setUpSelection }) => setUpSelection(form));
  void import('./order.ts').then(({ setUpOrder }) => setUpOrder(form));
});

enhance<HTMLFormElement>('form[data-tus]', (form) => {
  const leaving = new AbortController();
  void import('./upload.ts').then(({ setUpUpload }) => setUpUpload(form, leaving.signal));
  return () => leaving.abort();
});

enhance('[data-pick-item]', (wrapper) => {
  void import('./path-input.ts').then(({ setUpPathInput }) => setUpPathInput(wrapper));
});
