import { z } from 'zod';

/** The kinds of reply to visitors: HTML, JSON, downloads and scales, and feeds with all else. */
export type CacheRuleName = 'page' | 'api' | 'file' | 'feed';

export interface CacheRule {
  /** How long a browser may use its copy without asking. No purge reaches it. 0 unless given. */
  readonly browserSeconds?: number;
  /** The same for a proxy. Unless given, a day where there are `purgeUrls`, and otherwise 0. */
  readonly proxySeconds?: number;
}

export interface CacheOptions {
  /** For visitors' replies, in each process. 64 unless given, and 0 switches it off. */
  readonly megabytes?: number;
  /** The proxies that are sent `PURGE` with the tags of each change. */
  readonly purgeUrls?: readonly string[];
  readonly rules?: Readonly<Partial<Record<CacheRuleName, CacheRule>>>;
}

const A_DAY = 24 * 60 * 60;
const seconds = z.int().min(0).optional();

export const CacheShape = z.strictObject({
  megabytes: z.int().min(0).optional(),
  purgeUrls: z.array(z.url({ protocol: /^https?$/ })).optional(),
  rules: z
    .partialRecord(
      z.enum(['page', 'api', 'file', 'feed']),
      z.strictObject({ browserSeconds: seconds, proxySeconds: seconds }),
    )
    .optional(),
});

export function ruleNamed({ rules, purgeUrls = [] }: CacheOptions, name: CacheRuleName): Required<CacheRule> {
  const { browserSeconds = 0, proxySeconds = purgeUrls.length > 0 ? A_DAY : 0 } = rules?.[name] ?? {};
  return { browserSeconds, proxySeconds };
}
