import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { z } from 'zod';
import type { Addon } from '../api/addon.ts';
import { CacheShape } from '../caching/options.ts';
import type { CorsPolicy } from '../http/cors.ts';
import type { ServerOptions } from '../http/server.ts';
import * as jsxRuntime from '../jsx-runtime.ts';
import { messageOf, PleachError } from '../kernel/errors.ts';
import { parseInput } from '../kernel/input.ts';
import { isObject } from '../kernel/json.ts';

/** What `pleach.config.ts` exports by default. */
export interface Config extends ServerOptions {
  /** The add-ons that sites can install. */
  readonly addons?: readonly Addon[];
  readonly cors?: Omit<CorsPolicy, 'for' | 'overrides'>;
}

export function defineConfig(config: Config): Config {
  return config;
}

const NAMES = ['pleach.config.ts', 'pleach.config.js'];
const texts = z.array(z.string());

const ConfigShape = z.strictObject({
  addons: z
    .array(
      z.custom<Addon>((addon) => isObject(addon) && typeof addon.name === 'string', 'Expected an add-on'),
    )
    .optional(),
  hosts: z.record(z.string(), z.string()).optional(),
  cache: CacheShape.optional(),
  trustedProxies: texts.optional(),
  cors: z
    .strictObject({
      allowOrigins: texts,
      allowMethods: texts.optional(),
      allowHeaders: texts.optional(),
      exposeHeaders: texts.optional(),
      allowCredentials: z.boolean().optional(),
      maxAge: z.int().min(0).optional(),
    })
    .optional(),
});

/**
 * Loads the given file, or the one in the working directory if there is one. `api` is what it and its add-ons
 * get from `import 'pleach'`, so that they share one copy with the running server.
 */
export async function loadConfig(given: string | undefined, api: object): Promise<Config> {
  const path = given ?? NAMES.find((name) => existsSync(name));
  if (path === undefined) return {};
  if (!existsSync(path)) throw new PleachError('Misconfigured', `There is no configuration file ${path}.`);

  const { createJiti } = await import('jiti');
  const loader = createJiti(import.meta.url, {
    virtualModules: { pleach: api, 'pleach/jsx-runtime': jsxRuntime },
    jsx: { runtime: 'automatic', importSource: 'pleach' },
    fsCache: false,
  });
  const loaded = await loader.import(resolve(path), { default: true }).catch((cause: unknown) => {
    throw new PleachError('Misconfigured', `Can't load ${path}: ${messageOf(cause)}`, { cause });
  });
  return parseInput(ConfigShape, loaded, path);
}
