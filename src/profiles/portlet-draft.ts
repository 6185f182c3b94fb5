import { locate, tryLocate } from '../content/locate.ts';
import { changeProperties } from '../content/properties.ts';
import { canonicalJson } from '../kernel/json.ts';
import { ROOT_PATH } from '../kernel/paths.ts';
import { MANAGE_PORTLETS } from '../portlets/definitions.ts';
import { type SitePlace, siteEntry, sitePortlets } from '../portlets/places.ts';
import type { Item, Portlets } from '../store/item.ts';
import type { ImportJob } from './step.ts';

/** As portlets.xml names it. An item's key is its path. */
export type NamedPlace = SitePlace | { readonly category: 'context'; readonly key: string };

export interface Holder {
  readonly place: NamedPlace;
  /** The item, or the root for a type or a group. */
  readonly context: Item;
  readonly stored: Portlets | undefined;
  portlets: Portlets | undefined;
}

/** The portlets of the places that a file names, to change in memory and store at once. */
export class PortletDraft {
  readonly #job: ImportJob;
  readonly #holders = new Map<string, Holder>();

  constructor(job: ImportJob) {
    this.#job = job;
  }

  /** Undefined where the site has no such item. */
  async open(place: NamedPlace): Promise<Holder | undefined> {
    const { scope } = this.#job;
    const isItem = place.category === 'context';
    const context = (isItem ? await tryLocate(scope, place.key) : await locate(scope, ROOT_PATH))?.item;
    if (!context) return undefined;

    const key = `${place.category} ${isItem ? context.path : place.key}`;
    const stored = isItem ? context.properties.portlets : sitePortlets(scope.site, place);
    const holder = this.#holders.get(key) ?? { place, context, stored, portlets: stored };
    this.#holders.set(key, holder);
    return holder;
  }

  async store(): Promise<void> {
    const job = this.#job;
    for (const { place, context, stored, portlets } of this.#holders.values()) {
      if (canonicalJson(portlets ?? {}) === canonicalJson(stored ?? {})) continue;
      if (place.category === 'context')
        await changeProperties(job.scope, context, MANAGE_PORTLETS, () => ({ portlets }));
      else await job.store([siteEntry(place, portlets)]);
      job.report.changed = true;
    }
  }
}
