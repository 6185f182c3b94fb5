import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Resource } from '../../theme/resources.ts';
import { diskDirectory, type ResourceDirectory, type StaticFile, staticFile } from './directory.ts';

/** What is built from `client/`: for every visitor, and for those who are logged in. */
export const CLIENT_PARTS = ['site', 'manage'] as const;
type Part = (typeof CLIENT_PARTS)[number];

const SOURCES = new URL('../../../client/', import.meta.url);
/** Only in `dist/`. */
const BUILT = new URL('../../client/', import.meta.url);

export const clientDirectories: readonly ResourceDirectory[] = CLIENT_PARTS.map((part) => {
  const name = `pleach.${part}`;
  return existsSync(BUILT) ? diskDirectory(name, new URL(part, BUILT)) : builtOnDemand(name, part);
});

export const clientResources: readonly Resource[] = CLIENT_PARTS.flatMap((part) => {
  const authenticated = part === 'manage';
  return [
    { id: `++resource++pleach.${part}/${part}.css`, kind: 'stylesheet', authenticated, merge: false },
    { id: `++resource++pleach.${part}/${part}.js`, kind: 'script', authenticated, module: true },
  ];
});

/** The files of one part, by name. Those that others import have their hash in it. */
export async function buildClient(part: Part): Promise<Map<string, Uint8Array>> {
  const { build } = await import('esbuild');
  const { outputFiles, metafile } = await build({
    absWorkingDir: fileURLToPath(SOURCES),
    entryPoints: [`${part}/${part}.ts`, `${part}/${part}.css`],
    outdir: part,
    assetNames: '[name].[hash]',
    chunkNames: '[name].[hash]',
    loader: { '.woff2': 'file', '.svg': 'dataurl' },
    target: ['chrome120', 'firefox121', 'safari17'],
    format: 'esm',
    bundle: true,
    splitting: true,
    minify: true,
    metafile: true,
    write: false,
    logLevel: 'silent',
  });
  const files = new Map(outputFiles.map(({ path, contents }) => [basename(path), contents]));
  return files.set('licenses.txt', Buffer.from(licencesOf(Object.keys(metafile.inputs))));
}

/** The bundles hold other people's code, fonts and icons, whose licences must travel with them. */
function licencesOf(inputs: readonly string[]): string {
  const packages = inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+\//.exec(input) ?? []);
  const texts = [...new Set(packages)].sort().flatMap((path) => {
    const directory = new URL(path, SOURCES);
    const file = readdirSync(directory).find((name) => /^licen[cs]e/i.test(name));
    return file ? `${path.split('node_modules/').at(-1)}\n\n${readFileSync(new URL(file, directory))}` : [];
  });
  return texts.join('\n\n');
}

/** For running from the sources, as the tests do. */
function builtOnDemand(name: string, part: Part): ResourceDirectory {
  let files: Promise<Map<string, StaticFile>> | undefined;
  const buildAll = async (): Promise<Map<string, StaticFile>> =>
    new Map([...(await buildClient(part))].map(([path, bytes]) => [path, staticFile(path, bytes)]));
  return {
    name,
    async open(path) {
      files ??= buildAll();
      return (await files).get(path);
    },
  };
}
