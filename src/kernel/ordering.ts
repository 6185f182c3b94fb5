/** A wish for a place among others. A name that isn't there is ignored. */
export interface Placed {
  /** Another's name, or `*` for first. */
  readonly before?: string;
  /** Another's name, or `*` for last. */
  readonly after?: string;
}

/** The list with each wish carried out. Those without one keep their order. */
export function inWishedOrder<T extends Placed>(list: readonly T[], nameOf: (member: T) => string): T[] {
  const ordered = [...list];
  const settled = new Set<T>();

  const settle = (member: T): void => {
    const wish = member.before ?? member.after;
    if (wish === undefined || settled.has(member)) return;
    settled.add(member);

    const anchor = list.find((other) => other !== member && nameOf(other) === wish);
    if (anchor) settle(anchor);
    else if (wish !== '*') return;

    ordered.splice(ordered.indexOf(member), 1);
    const isAfter = member.before === undefined;
    const edge = isAfter ? ordered.length : 0;
    ordered.splice(anchor ? ordered.indexOf(anchor) + Number(isAfter) : edge, 0, member);
  };
  list.forEach(settle);
  return ordered;
}
