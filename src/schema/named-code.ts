import { extensionPoint, type Overriding } from '../kernel/registry.ts';
import type { DefaultFactory, Validator } from './field.ts';
import type { Invariant } from './parse-values.ts';
import type { Source } from './vocabulary.ts';

/** Code under a dotted name, which is how a model or a stored type, being plain data, refers to it. */
interface Named extends Overriding {
  readonly name: string;
}

export interface NamedDefaultFactory extends Named {
  readonly create: DefaultFactory;
}

export interface NamedValidator extends Named {
  readonly check: Validator;
}

export interface NamedInvariant extends Named {
  readonly check: Invariant;
}

export interface NamedSource extends Named, Source {}

const nameOf = ({ name }: Named): string => name;

export const defaultFactoryPoint = extensionPoint<NamedDefaultFactory>('default factory', nameOf);
export const validatorPoint = extensionPoint<NamedValidator>('validator', nameOf);
export const invariantPoint = extensionPoint<NamedInvariant>('invariant', nameOf);
export const sourcePoint = extensionPoint<NamedSource>('source', nameOf);
