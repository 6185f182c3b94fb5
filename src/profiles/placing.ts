import { attributeOf, type XmlElement } from '../kernel/xml.ts';

/** As in Plone, a member whose neighbour is not there stays in its place, and a new one goes last. */
export function placed(order: readonly string[], id: string, element: XmlElement): readonly string[] {
  const [before, after] = [
    attributeOf(element, 'insert-before')?.trim(),
    attributeOf(element, 'insert-after')?.trim(),
  ];
  const others = order.filter((each) => each !== id);
  if (before === '*') return [id, ...others];
  if (after === '*') return [...others, id];

  const anchor = others.indexOf(before ?? after ?? '');
  if (anchor >= 0) return others.toSpliced(before === undefined ? anchor + 1 : anchor, 0, id);
  return order.includes(id) ? order : [...order, id];
}
