import { create, setAttributes } from '../../shared/dom.ts';
import { settings } from '../../shared/settings.ts';
import type { Options } from './options.ts';
import type { Frame, PageReply } from './reply.ts';

const SETTINGS = '#pleach-settings';

/** Read before other scripts add to the head: what they put there is theirs, and stays. */
let ownHead = [...document.querySelectorAll(`${SETTINGS} ~ *`)];
const bundles = [...document.querySelectorAll(`head > :is(link, script[src]):has(~ ${SETTINGS})`)].map(
  (tag) => tag.getAttribute('href') ?? tag.getAttribute('src'),
);

/** Whether this document can become that page: scripts and styles can't be unloaded. */
export function canShow(reply: PageReply, options: Options): boolean {
  if (reply['@noajax'] || typeof reply.content !== 'string') return false;
  if (!placeFor('content', reply, options)) return false;

  const frame = reply['@frame'];
  return (
    !frame ||
    (frame.settings.language === settings().language &&
      frame.bundles.join() === bundles.join() &&
      headOf(frame).every((element) => !element.matches('script[src]') || ownHead.includes(element)))
  );
}

export function show(reply: PageReply, options: Options): void {
  const frame = reply['@frame'];
  if (frame) showFrame(frame);
  for (const [key, html] of Object.entries(reply)) {
    const place = key.startsWith('@') ? undefined : placeFor(key, reply, options);
    if (place && typeof html === 'string') place.innerHTML = html;
  }
}

/** The first of a key's selectors that matches, which need not be the first in the document. */
export function placeFor(key: string, reply: PageReply, { selectors }: Options): HTMLElement | undefined {
  return [reply['@prefered-selectors']?.[key] ?? [], selectors?.[key] ?? []]
    .flat()
    .flatMap((list) => list.split(/,(?![^([]*[)\]])/))
    .map((selector) => (selector.trim() ? document.querySelector<HTMLElement>(selector) : null))
    .find((element) => element !== null);
}

function showFrame(frame: Frame): void {
  const head = headOf(frame);
  for (const element of ownHead) if (!head.includes(element)) element.remove();
  document.head.append(...head.filter((element) => !ownHead.includes(element)));
  ownHead = head;

  document.querySelector(SETTINGS)?.replaceChildren(JSON.stringify(frame.settings));
  document.body.className = frame.bodyClass;
  const content = document.getElementById('content');
  if (content) setAttributes(content, { lang: frame.contentLanguage, dir: frame.contentDirection });
}

/** Elements that both pages have are kept, so that icons and styles aren't fetched again. */
function headOf({ head }: Frame): Element[] {
  const template = create('template');
  template.innerHTML = head;
  return [...template.content.children].map(
    (fresh) => ownHead.find((old) => old.isEqualNode(fresh)) ?? fresh,
  );
}
