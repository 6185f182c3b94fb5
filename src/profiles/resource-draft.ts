import { inWishedOrder, type Placed } from '../kernel/ordering.ts';
import type { XmlElement } from '../kernel/xml.ts';
import { expressionNames } from '../scripting/names.ts';
import { installedAddons } from '../setup/addons.ts';
import type { Site } from '../site/site.ts';
import type { SetupEntry } from '../store/sites.ts';
import { type Resource, resourcePoint } from '../theme/resources.ts';
import { expressionCheck } from './checks.ts';
import { Draft } from './draft.ts';
import type { ProfileFile } from './profile-file.ts';

/** Plone's three ways to a package's static files. Here they are one. */
const STATIC_PREFIX = /^\/?\+\+(?:resource|plone|theme)\+\+/;

/** The id under which a site would serve a file that a profile names. Undefined where it never could. */
export function resourceIdOf(path: string): string | undefined {
  return STATIC_PREFIX.test(path) ? path.replace(STATIC_PREFIX, '++resource++') : undefined;
}

/** A site's scripts and stylesheets, as the old registries and the newer bundles both change them. */
export class ResourceDraft {
  readonly #site: Site;
  readonly #draft: Draft<Resource>;

  constructor(site: Site) {
    this.#site = site;
    this.#draft = new Draft(site, resourcePoint);
  }

  get(id: string): Resource | undefined {
    return this.#draft.get(id);
  }

  inOrder(): Resource[] {
    return inWishedOrder(this.#draft.all(), ({ id }) => id);
  }

  /** Stored definitions have no order of their own, so a new resource names the one that it follows. */
  lastPlace(kind: Resource['kind']): Placed {
    return { after: this.inOrder().findLast((each) => each.kind === kind)?.id };
  }

  set(file: ProfileFile, element: XmlElement, resource: Resource): void {
    const { id, expression } = resource;
    this.#draft.set(resource);
    if (expression)
      file.checkLater(element, expressionCheck(expression, expressionNames, `${id} is never loaded.`));

    const isServed = installedAddons(this.#site).some((name) => id.startsWith(`++resource++${name}/`));
    if (isServed || this.#draft.fromCode(id)) return;
    file.warn(
      element,
      `No installed add-on serves ${id}. Pages load it once one does, at ++resource++NAME/FILE.`,
    );
  }

  remove(id: string): void {
    this.#draft.remove(id);
  }

  /** What code registers stays: a profile that was written for Plone can't put Pleach's own styles back. */
  purge(kind: Resource['kind']): void {
    this.#draft.removeWhere((each) => each.kind === kind && !this.#draft.fromCode(each.id));
  }

  entries(): SetupEntry[] {
    return this.#draft.entries();
  }
}

export function skipUnservable(file: ProfileFile, element: XmlElement, path: string): void {
  file.skip(
    element,
    `'${path}' is left out: pages load only the files of add-ons, at ++resource++NAME/FILE.`,
  );
}
