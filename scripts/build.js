// Checks and bundles src/ into dist/, with its declarations and the files that are not TypeScript, and bundles client/.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, relative, sep } from 'node:path';
import { build } from 'esbuild';

/** What Node loads by its name: the package's exports, and the programs of processes and threads. */
const ENTRIES = [
  'index',
  'testing/index',
  'jsx-runtime',
  'cli/main',
  'extraction/child',
  'store/sqlite-thread-main',
  'web/resources/client',
];

/**
 * The packages that every start loads, and that consist of many small modules. All others are loaded from node_modules.
 * These stay dependencies, for their types and so that an audit sees them.
 */
const BUNDLED = [
  '@dagrejs/dagre',
  '@streamparser/json',
  '@xmldom/xmldom',
  'any-ascii',
  'commander',
  'content-disposition',
  'cookie',
  'csv-parse',
  'diff',
  'gettext-parser',
  'hast-util-from-parse5',
  'hast-util-sanitize',
  'hast-util-to-html',
  'intl-messageformat',
  'jose',
  'kysely',
  'lru-cache',
  'mime',
  'negotiator',
  'p-limit',
  'parse5',
  'range-parser',
  'rrule-temporal',
  'temporal-polyfill',
  'yauzl',
  'yazl',
  'zod',
];

/** A module finds its files from its own place, whichever chunk its code ends up in. */
const keepPlaces = {
  name: 'keep places',
  setup(bundler) {
    bundler.onLoad({ filter: /\.tsx?$/ }, ({ path }) => {
      const source = readFileSync(path, 'utf8');
      const place = relative('src', path)
        .replaceAll(sep, '/')
        .replace(/\.tsx?$/, '.js');
      const contents = source.replaceAll('import.meta.url', `new URL('${place}', import.meta.url).href`);
      return { contents, loader: 'default' };
    });
  },
};

const require = createRequire(import.meta.url);
const manifest = require.resolve('typescript/package.json');
const tsc = join(dirname(manifest), require(manifest).bin.tsc);

rmSync('dist', { recursive: true, force: true });
execFileSync(process.execPath, [tsc, '--emitDeclarationOnly'], { stdio: 'inherit' });
cpSync('src', 'dist', { recursive: true, filter: (path) => !/\.tsx?$/.test(path) });

const { dependencies, peerDependencies } = require('../package.json');
// Node takes a millisecond to load a module, and there are over a thousand.
const { metafile } = await build({
  entryPoints: ENTRIES.map((entry) => ({ in: `src/${entry}.ts`, out: flat(entry) })),
  outdir: 'dist',
  bundle: true,
  splitting: true,
  metafile: true,
  external: Object.keys({ ...dependencies, ...peerDependencies }).filter((name) => !BUNDLED.includes(name)),
  // For the packages in CommonJS, which require Node's own modules.
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module';\nconst require = requireFrom(import.meta.url);",
  },
  platform: 'node',
  format: 'esm',
  target: 'node20',
  plugins: [keepPlaces],
});
for (const entry of ENTRIES.filter((each) => each.includes('/')))
  writeFileSync(
    `dist/${entry}.js`,
    `export * from '${'../'.repeat(entry.split('/').length - 1)}${flat(entry)}.js';\n`,
  );
writeFileSync('dist/licences.txt', licencesOf(Object.keys(metafile.inputs)));

const { buildClient, CLIENT_PARTS } = await import('../dist/web/resources/client.js');
for (const part of CLIENT_PARTS) {
  mkdirSync(join('dist/client', part), { recursive: true });
  for (const [name, bytes] of await buildClient(part)) writeFileSync(join('dist/client', part, name), bytes);
}

/** All code lies in dist/ itself, so that `keepPlaces` has one base. */
function flat(entry) {
  return entry.replaceAll('/', '-');
}

function licencesOf(inputs) {
  const directories = new Set(
    inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []),
  );
  const notices = [...directories].sort().map((directory) => {
    const { name, version, license } = JSON.parse(readFileSync(join(directory, 'package.json'), 'utf8'));
    const file = readdirSync(directory).find((each) => /^licen[sc]e/i.test(each));
    return `${name} ${version} (${license})\n\n${file ? readFileSync(join(directory, file), 'utf8') : ''}`;
  });
  return notices.join('\n\n');
}
