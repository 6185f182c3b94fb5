import { extensionPoint, type Overriding } from '../kernel/registry.ts';
import type { Address } from '../site/address.ts';

/** Another place to log in at, such as a single sign-on. The login form and `GET @login` offer it. */
export interface LoginOption extends Overriding {
  readonly id: string;
  readonly plugin: string;
  readonly title: string;
  url(address: Address): string;
}

export const loginOptionPoint = extensionPoint<LoginOption>('login option', (option) => option.id);
