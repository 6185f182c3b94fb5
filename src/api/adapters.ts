import type { Overriding } from '../kernel/registry.ts';
import type { Interface, InterfaceRef } from '../schema/interfaces.ts';
import type { Component } from './components.ts';
import type { Content, ValuesFor } from './content.ts';
import type { Site } from './site.ts';

type Adapted<For extends readonly InterfaceRef[]> = {
  readonly [Place in keyof For]: For[Place] extends '*' ? unknown : Content<ValuesFor<For[Place]>>;
};

interface Provider<Shape> extends Overriding {
  readonly provides: Interface<Shape>;
  readonly name?: string;
}

/** Gives an interface to the objects that provide `for`, where `*` stands for any object. */
export function adapter<Shape, const For extends readonly [InterfaceRef, ...InterfaceRef[]]>(
  definition: Provider<Shape> & {
    readonly for: For;
    create(objects: Adapted<For>, site: Site): NoInfer<Shape>;
  },
): Component {
  return definition;
}

/** Gives an interface to the whole site. */
export function utility<Shape>({
  create,
  ...definition
}: Provider<Shape> & { create(site: Site): NoInfer<Shape> }): Component {
  return { ...definition, for: [], create: (_objects: readonly [], site: Site) => create(site) };
}
