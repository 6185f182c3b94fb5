import { spawnSync } from 'node:child_process';
import { copyFile, mkdtemp, rm, symlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';

const MAKERS = [
  'adapter',
  'defineAddon',
  'defineAnnotation',
  'defineConfig',
  'defineInterface',
  'defineWorkflow',
  'expander',
  'job',
  'schemaFromXml',
  'serializer',
  'service',
  'source',
  'subscriber',
  'treeVocabulary',
  'view',
  'layout',
  'viewlet',
];

const ADDON = `
import * as pleach from 'pleach';

export const slot = pleach.defineSchema({ id: 'slot', fields: { minutes: pleach.field.int() } });
export const Talk = pleach.defineType({ id: 'Talk', basedOn: [slot] });
export const read = (site: pleach.Site) => site.content.get('/talk', Talk);
export const behavior = pleach.defineBehavior({ id: 'slotted', basedOn: [slot] });
export const setting = pleach.defineSetting('minutes', pleach.field.int(), 30);
${MAKERS.map((name) => `export const ${name} = pleach.${name}(null as never);`).join('\n')}
`;

function tsc(...args) {
  const { status, stdout } = spawnSync(process.execPath, ['node_modules/typescript/bin/tsc', ...args]);
  return { status, output: String(stdout) };
}

test('an add-on can publish declarations for what the package makes', { timeout: 120_000 }, async () => {
  const root = await mkdtemp(join(tmpdir(), 'pleach-addon-'));
  onTestFinished(() => rm(root, { recursive: true }));
  const installed = join(root, 'node_modules/pleach');
  tsc('--emitDeclarationOnly', '--outDir', join(installed, 'dist'));
  await copyFile('package.json', join(installed, 'package.json'));
  await symlink(resolve('node_modules'), join(installed, 'node_modules'), 'junction');

  const compilerOptions = { strict: true, module: 'NodeNext', declaration: true, skipLibCheck: true };
  await writeFile(join(root, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: ['addon.mts'] }));
  await writeFile(join(root, 'addon.mts'), ADDON);
  expect(tsc('-p', root)).toEqual({ status: 0, output: '' });
});
