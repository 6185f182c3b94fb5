import type { Registry } from '../kernel/registry.ts';
import type { SiteRow } from '../store/sites.ts';
import type { Instance } from './instance.ts';

/** A site's stored make-up, by kind and key: its settings, its installed add-ons, its own definitions. */
export type Setup = ReadonlyMap<string, ReadonlyMap<string, unknown>>;

/** A site as it stood at one moment. Ask the instance again for each request. */
export interface Site extends SiteRow {
  readonly instance: Instance;
  readonly setup: Setup;
  readonly registry: Registry;
}
