import { extensionPoint, type Overriding, type Registry } from '../kernel/registry.ts';
import { type Interface, type InterfaceRef, idOf, withBases } from '../schema/interfaces.ts';

/** What both kinds of component have. `Maker` is the function that builds one. */
export interface Component<Maker = unknown> extends Overriding {
  readonly provides: Interface;
  /** What each adapted object must provide, or `*` for anything. A utility adapts nothing. */
  readonly for: readonly InterfaceRef[];
  readonly name?: string;
  readonly create: Maker;
}

export const componentPoint = extensionPoint<Component>('component', ({ provides, for: required, name }) =>
  [provides.id, name && `named ${name}`, required.length > 0 && `for ${required.map(idOf).join(', ')}`]
    .filter(Boolean)
    .join(' '),
);

/**
 * For each name, the most specific component that provides `wanted` for objects which provide these interfaces.
 * The first object weighs most. Between equals, one that provides `wanted` itself wins over one that extends it.
 */
export function bestComponents(
  registry: Registry,
  wanted: string,
  provided: readonly (readonly string[])[],
): Map<string, Component> {
  const ranked = registry.all(componentPoint).flatMap((component) => {
    if (component.for.length !== provided.length) return [];
    const ranks = [
      ...component.for.map((required, index) => [...(provided[index] ?? []), '*'].indexOf(idOf(required))),
      withBases(registry, [component.provides]).indexOf(wanted),
    ];
    return ranks.includes(-1) ? [] : [{ component, ranks }];
  });
  ranked.sort(
    (a, b) => a.ranks.map((rank, index) => rank - (b.ranks[index] ?? 0)).find((gap) => gap !== 0) ?? 0,
  );

  const best = new Map<string, Component>();
  for (const { component } of ranked) {
    if (!best.has(component.name ?? '')) best.set(component.name ?? '', component);
  }
  return best;
}
