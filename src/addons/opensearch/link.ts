import type { Site } from '../../index.ts';
import { Client } from './client.ts';
import type { Config } from './config.ts';
import { type Plan, planFor } from './documents/plan.ts';

/** All that ties one site to the server. */
export interface Link {
  readonly site: Site;
  readonly config: Config;
  readonly client: Client;
  readonly plan: Plan;
  /** The name that searches use, whichever index is behind it. */
  readonly alias: string;
}

export async function linkOf(site: Site, config: Config, timeoutMs?: number): Promise<Link> {
  return {
    site,
    config,
    client: new Client(config, timeoutMs),
    plan: await planFor(site, config),
    alias: `${config.indexName}-${site.id.toLowerCase().replace(/[^a-z0-9._-]/g, '_')}`,
  };
}
