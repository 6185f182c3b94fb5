import { type Command, InvalidArgumentError, Option } from 'commander';

/** What every command that opens the storage takes. */
export interface StorageOptions {
  readonly data: string;
  readonly database?: string;
  readonly blobs?: string;
  readonly site?: string;
  readonly config?: string;
  readonly purgeUrls?: string[];
  readonly logLevel: string;
}

/** An option that can also be set by its `PLEACH_*` variable. */
export function option(flags: string, description: string): Option {
  const created = new Option(flags, description);
  return created.env(`PLEACH_${created.name().toUpperCase().replaceAll('-', '_')}`);
}

export function withStorageOptions(command: Command): Command {
  return command
    .addOption(option('--data <dir>', 'where files, and the SQLite database, are kept').default('./data'))
    .addOption(option('--database <url>', 'a postgres:// URL, in place of SQLite'))
    .addOption(option('--blobs <url>', 'an s3://bucket/prefix for files, in place of the data directory'))
    .addOption(option('--site <id>', 'the site to work on (default: the only one, or Plone)'))
    .addOption(
      option('--purge-urls <list>', 'caching proxies to tell of changes, with commas').argParser(parseUrls),
    )
    .addOption(option('--config <file>', 'the configuration (default: pleach.config.ts or .js)'))
    .addOption(
      option('--log-level <level>', 'what to log')
        .choices(['debug', 'info', 'warn', 'error', 'silent'])
        .default('info'),
    );
}

export function profileOption(): Option {
  return option('--profile <name>', 'what a new site starts from').choices(['volto', 'classic']);
}

export function parsePort(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError('A port is a number from 0 to 65535.');
}

export function parseWorkers(text: string): number {
  if (/^[1-9]\d{0,2}$/.test(text) && Number(text) <= 256) return Number(text);
  throw new InvalidArgumentError('Give a number from 1 to 256.');
}

export function parseSeconds(text: string): number {
  if (/^\d{1,5}(\.\d+)?$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a number of seconds, such as 10 or 0.5.');
}

export function parseList(text: string): string[] {
  return text.split(',').flatMap((part) => part.trim() || []);
}

export function parseMegabytes(text: string): number {
  if (/^\d{1,6}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number of megabytes, such as 64.');
}

function parseUrls(text: string): string[] {
  const urls = parseList(text);
  if (urls.every((url) => /^https?:/.test(url) && URL.canParse(url))) return urls;
  throw new InvalidArgumentError('Give URLs such as http://127.0.0.1:6081.');
}
