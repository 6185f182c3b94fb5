import type { Scope } from './scope.ts';

type Step = (scope: Scope) => void | Promise<void>;

/** What installing, upgrading and uninstalling need to know of an add-on that the configuration lists. */
export interface AvailableAddon {
  readonly name: string;
  readonly title: string;
  readonly description: string;
  readonly dependencies: readonly string[];
  readonly migrations: readonly { readonly name: string; readonly run: Step }[];
  readonly profiles: readonly { readonly name: string; readonly run: Step }[];
  readonly install?: Step;
  readonly uninstall?: Step;
}

/** What a site stores of an installed add-on. */
export interface Installation {
  /** The names of the migrations that this site is past. */
  readonly migrations?: readonly string[];
}

export const ADDON_KIND = 'addon';
