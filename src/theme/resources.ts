import type { Placed } from '../kernel/ordering.ts';
import { extensionPoint, type Overriding } from '../kernel/registry.ts';

/** A script or stylesheet that pages load. Plain data, so that profiles can carry it. */
export interface Resource extends Overriding, Placed {
  /** Where it is served, as in `++resource++my.theme/theme.css`. */
  readonly id: string;
  readonly kind: 'script' | 'stylesheet';
  readonly enabled?: boolean;
  /** Only for those who are logged in. */
  readonly authenticated?: boolean;
  /** A TALES condition, with the names that an action's has. */
  readonly expression?: string;
  /** Neighbours with the same conditions are joined into one file, unless this is false. */
  readonly merge?: boolean;
  /** A joined file is minified, unless this is false. */
  readonly minify?: boolean;
  /** A script that is an ES module. It is served as it is, so that its imports work. */
  readonly module?: boolean;
  /** A stylesheet's media query. */
  readonly media?: string;
  /** The Plone bundle that it came from, by which a later profile can name it. */
  readonly bundle?: string;
}

export const resourcePoint = extensionPoint<Resource>('resource', ({ id }) => id);
