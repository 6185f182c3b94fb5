import { create } from '../../shared/dom.ts';
import { settings } from '../../shared/settings.ts';
import { prepOverlay } from './prepare.ts';

/** Offers the largest scale of a figure's image, where that is clearly more than the page shows. */
export function offerEnlargement(image: HTMLImageElement): undefined {
  const scales = [...image.srcset.matchAll(/(\S+) (\d+)w/g)];
  const [, href, width] = scales.sort((a, b) => Number(a[2]) - Number(b[2])).at(-1) ?? [];
  const room = Math.min(Number(width), innerWidth);
  if (!href || image.closest('a, button') || room < image.clientWidth * 1.25) return;

  const link = create('a', { class: 'enlarge', href, 'aria-label': settings().words.enlarge });
  (image.closest('picture') ?? image).after(link);
  prepOverlay(link, { subtype: 'image' });
  image.addEventListener('click', () => link.click());
}
