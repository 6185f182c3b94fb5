// Compiles src/ into dist/, copies the files that are not TypeScript, and bundles client/.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const require = createRequire(import.meta.url);
const manifest = require.resolve('typescript/package.json');
const tsc = join(dirname(manifest), require(manifest).bin.tsc);

rmSync('dist', { recursive: true, force: true });
execFileSync(process.execPath, [tsc], { stdio: 'inherit' });
cpSync('src', 'dist', { recursive: true, filter: (path) => !/\.tsx?$/.test(path) });

const { buildClient, CLIENT_PARTS } = await import('../dist/web/resources/client.js');
for (const part of CLIENT_PARTS) {
  mkdirSync(join('dist/client', part), { recursive: true });
  for (const [name, bytes] of await buildClient(part)) writeFileSync(join('dist/client', part, name), bytes);
}
