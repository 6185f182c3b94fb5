// Fails when an import runs upward or sideways through the house. Biome finds cycles between files.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';

/** From the top floor down. A part may import from itself and from the floors below it. */
const FLOORS = [
  ['cli', 'testing'],
  ['index.ts'],
  ['app'],
  ['addons'],
  ['stock', 'jsx-runtime.ts'],
  ['api'],
  ['rest', 'web'],
  ['http'],
  ['transfer', 'profiles', 'maintenance'],
  ['rules', 'theme', 'portlets', 'caching'],
  ['setup', 'history', 'uploads', 'comments', 'multilingual', 'drafts', 'extraction'],
  ['navigation', 'users'],
  ['content'],
  ['workflow', 'catalog'],
  ['scripting', 'mail'],
  ['security', 'media', 'jobs', 'events'],
  ['site'],
  ['schema'],
  ['store'],
  ['kernel'],
];

/** Packages that only one part may know. */
const OWNERS = { kysely: 'store', pg: 'store', 'better-sqlite3': 'store', fastify: 'http', sharp: 'media' };

const IMPORT = /(?:\bfrom|\bimport)\s*\(?\s*'([^']+)'/g;

const partOf = (path) => relative('src', path).split(sep)[0];
const floorOf = (part) => FLOORS.findIndex((floor) => floor.includes(part));

function faultOf(file, specifier) {
  const part = partOf(file);
  if (!specifier.startsWith('.')) {
    const owner = OWNERS[specifier];
    return owner && owner !== part ? `only ${owner}/ may import ${specifier}` : undefined;
  }
  const target = partOf(join(dirname(file), specifier));
  if (part === 'addons') return faultOfAddon(file, join(dirname(file), specifier));
  if (target === part || floorOf(target) > floorOf(part)) return undefined;
  return `${part} may not import ${target} (${specifier})`;
}

/** A bundled add-on has what a stranger's has: the public API, and its own folder. */
function faultOfAddon(file, target) {
  const home = file.split(sep).slice(0, 3).join(sep);
  const isAllowed = target === join('src', 'index.ts') || target.startsWith(home + sep);
  return isAllowed ? undefined : `an add-on may import only the public API, not ${target}`;
}

function faultsOf(file) {
  if (floorOf(partOf(file)) < 0) return [`${partOf(file)} has no floor in scripts/check-layers.js`];
  const specifiers = [...readFileSync(file, 'utf8').matchAll(IMPORT)].map((match) => match[1]);
  return specifiers.map((specifier) => faultOf(file, specifier)).filter(Boolean);
}

const files = readdirSync('src', { recursive: true })
  .filter((name) => /\.tsx?$/.test(name))
  .map((name) => join('src', name));
const faults = files.flatMap((file) => faultsOf(file).map((fault) => `${file}: ${fault}`));

console.log(faults.join('\n') || `Imports run downward in all ${files.length} files.`);
process.exitCode = faults.length > 0 ? 1 : 0;
