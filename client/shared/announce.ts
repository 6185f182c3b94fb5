import { create } from './dom.ts';

/** Screen readers report only changes to a region that they know already, so it is there from the start. */
const region = create('div', { id: 'pleach-announcer', class: 'visually-hidden', 'aria-live': 'polite' });
document.body.append(region);

/** Has screen readers say the text, even if it is what they said last. */
export function announce(text: string): void {
  region.replaceChildren(create('p', {}, text));
}
