import type { Placed } from '../kernel/ordering.ts';
import { attributeOf, childNamed, childrenNamed, type XmlElement } from '../kernel/xml.ts';
import type { Resource } from '../theme/resources.ts';
import type { ProfileFile } from './profile-file.ts';
import { type ResourceDraft, resourceIdOf, skipUnservable } from './resource-draft.ts';

const PREFIX = 'plone.bundles/';
const FILE_KEYS = [
  ['csscompilation', 'stylesheet'],
  ['jscompilation', 'script'],
] as const;

interface Bundle {
  readonly name: string;
  readonly element: XmlElement;
  readonly values: Map<string, XmlElement>;
}

/** The records under `plone.bundles/` in one registry file. Each bundle becomes a stylesheet, a script or both. */
export class BundleRecords {
  readonly #file: ProfileFile;
  readonly #resources: ResourceDraft;
  readonly #bundles = new Map<string, Bundle>();

  constructor(file: ProfileFile, resources: ResourceDraft) {
    this.#file = file;
    this.#resources = resources;
  }

  /** False where the `<record>` or `<records>` is not a bundle's. */
  take(element: XmlElement, isRemoved: boolean): boolean {
    const isGroup = element.name === 'records';
    const fullName = attributeOf(element, isGroup ? 'prefix' : 'name')?.trim() ?? '';
    const end = isGroup ? fullName.length : fullName.lastIndexOf('.');
    if (!fullName.startsWith(PREFIX) || end <= PREFIX.length) return false;

    const name = fullName.slice(PREFIX.length, end);
    if (isRemoved) {
      for (const { id } of this.#membersOf(name)) this.#resources.remove(id);
      this.#bundles.delete(name);
      return true;
    }
    const bundle = this.#bundles.get(name) ?? { name, element, values: new Map() };
    this.#bundles.set(name, bundle);
    if (isGroup) {
      for (const value of childrenNamed(element, 'value'))
        bundle.values.set(this.#file.required(value, 'key'), value);
    } else {
      const value = childNamed(element, 'value');
      if (value) bundle.values.set(fullName.slice(end + 1), value);
    }
    return true;
  }

  /** A bundle may depend on one that comes later in the file, so that one is applied first. */
  apply(): void {
    const waiting = new Map(this.#bundles);
    const settle = (bundle: Bundle | undefined): void => {
      if (!bundle || !waiting.delete(bundle.name)) return;
      for (const name of dependenciesOf(bundle)) settle(waiting.get(name));
      this.#applyOne(bundle);
    };
    this.#bundles.forEach(settle);
  }

  #applyOne(bundle: Bundle): void {
    const { name, element, values } = bundle;
    const text = (key: string): string | undefined => values.get(key)?.text.trim();
    const members = this.#membersOf(name);
    if (members.length === 0 && !FILE_KEYS.some(([key]) => text(key))) {
      this.#file.skip(element, `The site has no bundle '${name}' to change, and the records name no file.`);
    }

    for (const [key, kind] of FILE_KEYS) {
      const old = members.find((member) => member.kind === kind);
      const path = text(key) ?? old?.id;
      const id = path && resourceIdOf(path);
      if (old && old.id !== id) this.#resources.remove(old.id);
      if (path && !id) skipUnservable(this.#file, values.get(key) ?? element, path);
      if (!id) continue;

      const enabled = values.get('enabled');
      const base = this.#resources.get(id) ?? old ?? this.#resources.lastPlace(kind);
      this.#resources.set(this.#file, element, {
        ...base,
        ...this.#placeOf(bundle, kind),
        ...(enabled && { enabled: this.#file.truthOf(enabled) }),
        ...(values.has('expression') && { expression: text('expression') || undefined }),
        ...{ id, kind, bundle: name },
      });
    }
  }

  #placeOf(bundle: Bundle, kind: Resource['kind']): Placed {
    const names = dependenciesOf(bundle);
    if (names.includes('*') || names.includes('all')) return { before: undefined, after: '*' };
    const anchor = this.#resources
      .inOrder()
      .findLast((each) => each.kind === kind && names.includes(each.bundle ?? ''));
    return anchor ? { before: undefined, after: anchor.id } : {};
  }

  #membersOf(name: string): Resource[] {
    return this.#resources.inOrder().filter(({ bundle }) => bundle === name);
  }
}

function dependenciesOf({ values }: Bundle): string[] {
  return values.get('depends')?.text.match(/[^\s,]+/g) ?? [];
}
