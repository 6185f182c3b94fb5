import { isPlainClick } from '../../shared/dom.ts';
import { arrive } from './arrive.ts';
import { enterEntry, leaveEntry, pushEntry, rememberTop, watchEntries } from './entries.ts';
import { endpointsFor, mayFollow } from './links.ts';
import { loadOptions, type Options } from './options.ts';
import { fetchReply } from './reply.ts';
import { canShow, show } from './swap.ts';

/** A form or a tool is left as any document is, so that it can warn of unsaved work. */
const isTask = document.body.classList.contains('purpose-task');

let options: Options | undefined;
let loading: Promise<Options> | undefined;
let pending: AbortController | undefined;
/** The page whose content is in the document. Undefined while a refusal stands in its place. */
let shown: string | undefined = pageOf(location);

/** Takes the options from `@@ajaxnav-options-<key>`. The last call wins. */
export async function init(key = 'default'): Promise<void> {
  const mine = loadOptions(key);
  loading = mine;
  const loaded = await mine;
  if (loading === mine) options = loaded;
}

export function startNavigation(): void {
  if (isTask) {
    // A reload can put a task in the place of a swapped page, whose neighbours then share its document.
    addEventListener(
      'popstate',
      ({ state }) => state?.pleach && pageOf(location) !== shown && location.reload(),
    );
    return;
  }
  watchEntries();
  // On the window, it comes after every listener that may want the click for itself.
  addEventListener('click', onClick);
  addEventListener('popstate', onTraversal);
  addEventListener('submit', cancel);
  init().catch(reportError);
}

function onClick(event: MouseEvent): void {
  const link = event.target instanceof Element ? event.target.closest('a[href]') : null;
  if (!(link instanceof HTMLAnchorElement) || !isPlainClick(event) || link.isContentEditable) return;
  if (!URL.canParse(link.href)) return;
  cancel();

  const url = new URL(link.href);
  if (link.href.includes('#') && pageOf(url) === pageOf(location)) {
    leaveEntry();
  } else if (options && mayFollow(link, options) && endpointsFor(url, options).length > 0) {
    event.preventDefault();
    void load(url, options, false);
  }
}

/** It also fires for a link to a fragment, whose new entry has no state. */
function onTraversal({ state }: PopStateEvent): void {
  cancel();
  if (state?.pleach) rememberTop();
  const top = enterEntry();
  if (pageOf(location) === shown || (!state && shown === undefined)) {
    if (top !== undefined) scrollTo({ top, behavior: 'instant' });
  } else if (options) {
    void load(new URL(location.href), options, true, top);
  } else {
    location.reload();
  }
}

async function load(url: URL, options: Options, isTraversal: boolean, top?: number): Promise<void> {
  pending = new AbortController();
  const { signal } = pending;
  document.documentElement.toggleAttribute('data-loading', true);
  try {
    const reply = await fetchReply(endpointsFor(url, options), signal);
    if (signal.aborted) return;
    if (!canShow(reply, options)) return loadNormally(url, isTraversal);

    // A refusal keeps the address, but gets an entry, so that Back leads to the page that it has replaced.
    const isOk = reply['@ok'] !== false;
    const address = isOk ? (reply['@url'] ?? url.href) : location.href;
    if (isTraversal || (isOk && shown && address === location.href))
      history.replaceState(history.state, '', address);
    else pushEntry(address);
    shown = isOk ? pageOf(location) : undefined;

    show(reply, options);
    if (isOk) document.title = reply['@title'] ?? document.title;
    // Lets `enhance` set up the new elements first: tabs, for one, change the page's height.
    await Promise.resolve();
    arrive(reply, options, top);
  } catch {
    if (!signal.aborted) loadNormally(url, isTraversal || url.href === location.href);
  } finally {
    if (!signal.aborted) cancel();
  }
}

function loadNormally(url: URL, isThere: boolean): void {
  if (isThere) location.reload();
  else location.assign(url);
}

/** Whatever the reader does next wins over a reply that is still on its way. */
function cancel(): void {
  pending?.abort();
  document.documentElement.removeAttribute('data-loading');
}

function pageOf({ origin, pathname, search }: URL | Location): string {
  return origin + pathname + search;
}
