import { mkdir, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { Command } from 'commander';
import { messageOf, PleachError } from '../kernel/errors.ts';
import { allTypes } from '../schema/content-type.ts';
import { typeScriptFor } from '../schema/typescript.ts';
import { option, type StorageOptions, withStorageOptions } from './options.ts';
import { withSite } from './storage.ts';

export function typesCommand(): Command {
  return withStorageOptions(new Command('types').description("write TypeScript for a site's content types"))
    .addOption(option('--out <file>', 'where to write it (default: standard output)'))
    .action((options: StorageOptions & { out?: string }) =>
      withSite(options, async ({ site }) => {
        const types = allTypes(site.registry);
        const source = typeScriptFor(types);
        if (options.out === undefined) {
          process.stdout.write(source);
          return;
        }
        await save(options.out, source);
        console.log(`Wrote ${types.length} types to ${options.out}.`);
      }),
    );
}

async function save(file: string, source: string): Promise<void> {
  try {
    await mkdir(dirname(file), { recursive: true });
    await writeFile(file, source);
  } catch (error) {
    throw new PleachError('BadRequest', `Can't write ${file}: ${messageOf(error)}`, { cause: error });
  }
}
