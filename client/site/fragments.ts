import { fetchHtml } from './fetch-html.ts';

/** Replaces the link in a placeholder with what it leads to: at once, or when it is about to be seen. */
export function loadFragment(placeholder: HTMLElement): (() => void) | undefined {
  const link = placeholder.querySelector<HTMLAnchorElement>('a[href]');
  if (!link) return undefined;
  if (placeholder.dataset.fragment !== 'visible') {
    void fill(placeholder, link.href);
    return undefined;
  }

  const observer = new IntersectionObserver(
    (entries) => {
      if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
      observer.disconnect();
      void fill(placeholder, link.href);
    },
    { rootMargin: '200px' },
  );
  observer.observe(placeholder);
  return () => observer.disconnect();
}

/** Whatever goes wrong, the link stays. */
async function fill(placeholder: HTMLElement, url: string): Promise<void> {
  placeholder.ariaBusy = 'true';
  const fetched = await fetchHtml(url, placeholder.dataset.filter).catch(() => undefined);
  placeholder.ariaBusy = null;
  if (!fetched?.ok || !fetched.part.hasChildNodes()) return;

  // An editor could otherwise pass off a form that acts with the reader's rights as part of their text.
  if (placeholder.closest('.rich-text') && fetched.part.querySelector('form[method=post], [form]')) return;

  // A page that held itself would load for ever.
  for (const inner of fetched.part.querySelectorAll('[data-fragment]'))
    inner.removeAttribute('data-fragment');
  placeholder.replaceChildren(...fetched.part.childNodes);
}
