import { childrenNamed, type XmlElement, xmlElement } from '../kernel/xml.ts';
import type { ProfileFile } from './profile-file.ts';

/** What types.xml or workflows.xml does to its tool. An id in both is made anew. */
export interface ObjectList {
  readonly removed: ReadonlyMap<string, XmlElement>;
  readonly listed: ReadonlyMap<string, XmlElement>;
}

/** `present` is what `purge="True"` removes. */
export function readObjectList(file: ProfileFile, present: readonly string[]): ObjectList {
  const purged = file.flag(file.root, 'purge') ? present : [];
  const removed = new Map(purged.map((id) => [id, file.root]));
  const listed = new Map<string, XmlElement>();
  for (const element of childrenNamed(file.root, 'object')) {
    const id = file.id(element, 'name');
    if (file.flag(element, 'remove')) {
      removed.set(id, element);
      listed.delete(id);
    } else {
      listed.set(id, element);
    }
  }
  return { removed, listed };
}

export function objectElements(
  metaType: string,
  present: readonly { readonly id: string }[],
  removed: readonly { readonly id: string }[],
): XmlElement[] {
  return [
    ...removed.map(({ id }) => xmlElement('object', { name: id, remove: 'True' })),
    ...present.map(({ id }) => xmlElement('object', { name: id, meta_type: metaType })),
  ];
}
