import { extensionPoint, type Overriding } from '../kernel/registry.ts';

/** How a site or an add-on arranges one manager's viewlets, as Plone's `viewlets.xml` does. */
export interface ViewletOrder extends Overriding {
  readonly manager: string;
  /** These come first, in this order. The others follow as their own `before` and `after` say. */
  readonly order?: readonly string[];
  readonly hidden?: readonly string[];
}

export const viewletOrderPoint = extensionPoint<ViewletOrder>('viewlet order', ({ manager }) => manager);
