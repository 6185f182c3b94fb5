import { execFile } from 'node:child_process';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { expect, it, onTestFinished } from 'vitest';
import { typeScriptFor } from '../../src/schema/typescript.ts';
import { EVERY_FIELD, mapValues } from './every-field.ts';

const run = promisify(execFile);

const USE = `
import type { ContentTypes, ImageValue } from 'pleach';
export const image: ImageValue = ({} as ContentTypes['Image']).image;
export const tags: readonly string[] = ({} as ContentTypes['News Item']).subjects;
export const choice: 1 | 2 | null = ({} as ContentTypes["3 o'clock"]).choice;
// @ts-expect-error It may be empty.
export const size: number = ({} as ContentTypes['3-o-clock']).int;
`;

it('infers values from definitions, and `pleach types` writes declarations that compile', async () => {
  const directory = await mkdtemp(join(tmpdir(), 'pleach-types-'));
  onTestFinished(() => rm(directory, { recursive: true }));
  const file = (name) => join(directory, name);

  const out = file('generated/site.mts');
  await run(process.execPath, [
    '--import',
    'tsx',
    'src/cli/main.ts',
    'types',
    '--data',
    file('data'),
    '--out',
    out,
  ]);
  expect(await readFile(out, 'utf8')).toContain("'News Item': NewsItemValues;");

  const fields = {
    ...mapValues(EVERY_FIELD, (each) => each.field),
    'odd-name': { kind: 'Int', title: 'a */ b' },
  };
  await writeFile(
    file('odd.mts'),
    typeScriptFor(["3 o'clock", '3-o-clock'].map((id) => ({ id, title: id, fields }))),
  );
  await writeFile(file('use.mts'), USE);
  const config = {
    extends: resolve('tsconfig.json'),
    compilerOptions: {
      noEmit: true,
      rootDir: '/',
      typeRoots: [resolve('node_modules/@types')],
      paths: { pleach: [resolve('src/index.ts')] },
    },
    include: ['**/*.mts', resolve('test/schema/inferred-values.ts')],
  };
  await writeFile(file('tsconfig.json'), JSON.stringify(config));

  const result = await run('npx', ['tsc', '--project', directory]).catch((failure) => failure);
  expect(result.stdout).toBe('');
  expect(result.code).toBeUndefined();
}, 120_000);
