import { enhance } from '../shared/enhance.ts';

export function enhanceBlocks(): void {
  enhance('a.embed[data-src^="https://"]', loadOnClick);
  enhance('.block-slider', followSlides);
  enhance<HTMLInputElement>('.accordion-filter', filterPanels);
}

function loadOnClick(link: HTMLElement): undefined {
  link.addEventListener('click', (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    const { src, title } = link.dataset;
    const loaded = link.matches('.embed-image')
      ? Object.assign(new Image(), { src, alt: title, tabIndex: -1 })
      : Object.assign(document.createElement('iframe'), {
          src,
          title,
          className: 'embedded',
          allow: 'autoplay; encrypted-media; fullscreen; picture-in-picture',
        });
    link.replaceWith(loaded);
    loaded.focus();
  });
}

/** Marks the link of the slide in view, and keeps the links from scrolling the page. */
function followSlides(slider: HTMLElement): undefined {
  const track = slider.querySelector('.slides');
  const links = slider.querySelectorAll('.slide-links a');
  if (!track) return;

  const mark = (): void => {
    const shown = Math.round((Math.abs(track.scrollLeft) / track.scrollWidth) * links.length);
    for (const [index, link] of links.entries()) link.setAttribute('aria-current', `${index === shown}`);
  };
  track.addEventListener('scroll', mark);
  mark();

  for (const [index, link] of links.entries()) {
    link.addEventListener('click', (event) => {
      event.preventDefault();
      track.children[index]?.scrollIntoView({ block: 'nearest', inline: 'start' });
    });
  }
}

function filterPanels(input: HTMLInputElement): undefined {
  input.hidden = false;
  input.addEventListener('input', () => {
    for (const panel of input.nextElementSibling?.children ?? []) {
      const title = panel.querySelector('summary')?.textContent ?? '';
      panel.toggleAttribute('hidden', !title.toLowerCase().includes(input.value.trim().toLowerCase()));
    }
  });
}
