import { posix } from 'node:path';
import type { Plugin } from 'esbuild';
import { messageOf } from '../../kernel/errors.ts';
import { inWishedOrder } from '../../kernel/ordering.ts';
import type { Site } from '../../site/site.ts';
import { type Resource, resourcePoint } from '../../theme/resources.ts';
import { openResource, RESOURCE_PREFIX, type StaticFile, staticFile } from './directory.ts';

const BUNDLES = `${RESOURCE_PREFIX}bundles`;

/** What one tag loads. */
export interface Bundle extends Pick<Resource, 'kind' | 'authenticated' | 'expression' | 'module' | 'media'> {
  /** From the site's address. It changes whenever the file does. */
  readonly path: string;
  readonly file: StaticFile;
}

interface Member {
  readonly resource: Resource;
  readonly file: StaticFile;
}

/** In the order in which pages load them. Every process arrives at the same names. */
export function bundlesOf(site: Site): Promise<readonly Bundle[]> {
  const memory = site.registry.derive(noBundlesYet);
  memory.bundles ??= makeBundles(site).catch((error: unknown) => {
    memory.bundles = undefined;
    throw error;
  });
  return memory.bundles;
}

const noBundlesYet = (): { bundles?: Promise<Bundle[]> } => ({});

async function makeBundles(site: Site): Promise<Bundle[]> {
  const members = await findMembers(site);
  const groups: [Member, ...Member[]][] = [];
  for (const kind of ['stylesheet', 'script']) {
    for (const member of members.filter(({ resource }) => resource.kind === kind)) {
      const last = groups.at(-1);
      if (last && canJoin(last[0].resource, member.resource)) last.push(member);
      else groups.push([member]);
    }
  }
  return Promise.all(groups.map((group) => bundle(site, group)));
}

/** A profile may name a file that no installed add-on has. */
async function findMembers({ registry, instance, name }: Site): Promise<Member[]> {
  const members: Member[] = [];
  for (const resource of inWishedOrder(registry.all(resourcePoint), ({ id }) => id)) {
    if (resource.enabled === false) continue;
    const file = await openResource(registry, resource.id);
    if (file) members.push({ resource, file });
    else instance.log.warn({ site: name, resource: resource.id }, 'A registered resource has no file');
  }
  return members;
}

function standsAlone({ merge, module }: Resource): boolean {
  return merge === false || module === true;
}

function canJoin(a: Resource, b: Resource): boolean {
  const conditions = ({ kind, authenticated = false, expression = '', media = '' }: Resource): string =>
    JSON.stringify([kind, authenticated, expression, media]);
  return !standsAlone(a) && !standsAlone(b) && conditions(a) === conditions(b);
}

async function bundle(site: Site, group: readonly [Member, ...Member[]]): Promise<Bundle> {
  const [{ resource, file }] = group;
  if (standsAlone(resource)) return { ...resource, file, path: `${resource.id}?v=${file.hash}` };

  const isScript = resource.kind === 'script';
  const texts = await Promise.all(group.map((member) => prepare(site, member)));
  const extension = isScript ? 'js' : 'css';
  const joined = staticFile(extension, Buffer.from(texts.join(isScript ? '\n;\n' : '\n')));
  return { ...resource, file: joined, path: `${BUNDLES}/${joined.hash}.${extension}` };
}

/** A file that can't be parsed is left out, or it would take its neighbours down with it. */
async function prepare({ instance, name }: Site, { resource, file }: Member): Promise<string> {
  const { build, transform } = await import('esbuild');
  const contents = new TextDecoder().decode(file.bytes);
  const options = { minify: resource.minify !== false, charset: 'utf8', logLevel: 'silent' } as const;
  try {
    if (resource.kind === 'script') return (await transform(contents, options)).code;
    const stdin = { contents, loader: 'css' } as const;
    const result = await build({
      ...options,
      stdin,
      bundle: true,
      write: false,
      plugins: [rebase(resource)],
    });
    return result.outputFiles.map(({ text }) => text).join('');
  } catch (error) {
    instance.log.error({ site: name, resource: resource.id }, `A resource was left out: ${messageOf(error)}`);
    return '';
  }
}

/** A bundle lies in another directory than its members, so their relative URLs must lead back. */
function rebase({ id }: Resource): Plugin {
  const isRelative = (url: string): boolean => !/^(?:[a-z][\w+.-]*:|\/|#)/i.test(url);
  return {
    name: 'rebase',
    setup: (build) =>
      build.onResolve({ filter: /./ }, ({ path }) => ({
        path: isRelative(path) ? posix.join('..', posix.dirname(id), path) : path,
        external: true,
      })),
  };
}
