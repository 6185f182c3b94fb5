import { announce } from '../../shared/announce.ts';
import { focusOn, fragmentTarget } from '../../shared/dom.ts';
import type { Options } from './options.ts';
import type { PageReply } from './reply.ts';
import { placeFor } from './swap.ts';

/** Does for a swapped page what a browser does for a loaded one. `top` is where the reader had left it. */
export function arrive(reply: PageReply, options: Options, top: number | undefined): void {
  // It comes first, since an open overlay would keep the focus.
  document.dispatchEvent(new CustomEvent('pleach:navigated', { detail: reply }));

  const fragment = reply['@ok'] === false ? null : fragmentTarget();
  const content = placeFor('content', reply, options);
  const start =
    fragment ?? content?.querySelector<HTMLElement>('[autofocus]') ?? content?.querySelector('h1') ?? content;
  if (start) focusOn(start);
  announce(reply['@title'] ?? document.title);

  if (top === undefined && fragment) fragment.scrollIntoView({ behavior: 'instant' });
  else scrollTo({ top: top ?? wantedTop(reply, options), behavior: 'instant' });
}

function wantedTop(reply: PageReply, options: Options): number {
  const { scrollto_auto_key: autoKey = 'content', scrollto_default_deltay: offset = 0 } = options;
  const selector = '@scrollto' in reply ? reply['@scrollto'] : options.scrollto_default_selector;
  const target =
    selector === '@auto' ? placeFor(autoKey, reply, options) : selector && document.querySelector(selector);
  return (target ? target.getBoundingClientRect().top + scrollY : 0) + offset;
}
