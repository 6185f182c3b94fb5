import { createRequire } from 'node:module';
import { Command } from 'commander';
import { PleachError } from '../kernel/errors.ts';
import { addonCommand } from './addon.ts';
import { exportCommand } from './export.ts';
import { importCommand } from './import.ts';
import { backupCommand, checkCommand, cleanCommand, restoreCommand } from './maintenance.ts';
import { profileCommand } from './profile.ts';
import { serveCommand, workerCommand } from './serve.ts';
import { reindexCommand, siteCommand } from './site.ts';
import { typesCommand } from './types.ts';
import { userCommand } from './user.ts';

const { version, description } = createRequire(import.meta.url)('../../package.json') as Record<
  string,
  string
>;

const program = new Command('pleach').description(String(description)).version(String(version));
for (const command of [
  serveCommand,
  importCommand,
  exportCommand,
  profileCommand,
  backupCommand,
  restoreCommand,
  checkCommand,
  cleanCommand,
  userCommand,
  siteCommand,
  addonCommand,
  typesCommand,
  reindexCommand,
  workerCommand,
]) {
  program.addCommand(command());
}

try {
  await program.parseAsync();
} catch (error) {
  // A refusal says all there is to say. Anything else is a bug, whose stack belongs in the report.
  console.error(error instanceof PleachError ? `pleach: ${error.message}` : error);
  process.exitCode = 1;
}
