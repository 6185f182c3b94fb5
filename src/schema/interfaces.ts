import { extensionPoint, type Overriding, type Registry } from '../kernel/registry.ts';

/**
 * A name for something that items, adapters or utilities provide, with its TypeScript type. The id of every type
 * and behavior is an interface too, so a type made at run time has one without being declared.
 */
export interface Interface<Shape = unknown> extends Overriding {
  readonly id: string;
  /** Whatever provides this interface provides those too. */
  readonly extends?: readonly InterfaceRef[];
  /** Never set. It carries the type. */
  readonly inferredShape?: Shape;
}

/** An interface, a type or a behavior, or the id of one. */
export type InterfaceRef = string | { readonly id: string };

export const interfacePoint = extensionPoint<Interface>('interface', ({ id }) => id);

export function defineInterface<Shape = unknown>(
  id: string,
  options?: Pick<Interface, 'extends'>,
): Interface<Shape> {
  return { id, ...options };
}

export function idOf(ref: InterfaceRef): string {
  return typeof ref === 'string' ? ref : ref.id;
}

/** These interfaces and all that they extend, most specific first. */
export function withBases(registry: Registry, refs: readonly InterfaceRef[]): string[] {
  const order: string[] = [];
  const visit = (ref: InterfaceRef, below: readonly string[]): void => {
    const id = idOf(ref);
    if (below.includes(id)) return;
    order.push(id);
    const declared =
      typeof ref === 'object' && 'extends' in ref ? (ref as Interface) : registry.get(interfacePoint, id);
    for (const base of declared?.extends ?? []) visit(base, [...below, id]);
  };
  for (const ref of refs) visit(ref, []);
  // A shared base comes after everything that extends it.
  return order.filter((id, index) => order.lastIndexOf(id) === index);
}
