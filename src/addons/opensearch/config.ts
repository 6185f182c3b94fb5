import { PleachError } from '../../index.ts';

/** What the operator's variables say. It holds the password, so it never goes into a reply or a log. */
export interface Config {
  readonly server: URL;
  /** Undefined accepts either. */
  readonly product?: Product;
  readonly authorization?: string;
  readonly verifiesCertificate: boolean;
  readonly verifiesHostname: boolean;
  readonly warnsUnverified: boolean;
  readonly indexName: string;
  readonly files: FilePaths;
}

export type Product = 'OpenSearch' | 'Elasticsearch';

export interface FilePaths {
  readonly mappings?: string;
  readonly preprocessings?: string;
  readonly analysis?: string;
}

const INDEX_NAME = /^[a-z0-9][a-z0-9._-]{0,99}$/;

/** Undefined while no server is named. */
export function readConfig(): Config | undefined {
  const address = variable('INDEX_SERVER');
  if (!address) return undefined;

  const isOpenSearch = flag('INDEX_OPENSEARCH');
  const indexName = variable('INDEX_NAME') ?? 'pleach';
  if (!INDEX_NAME.test(indexName))
    throw misconfigured(`INDEX_NAME takes small letters, digits, '.', '_' and '-', unlike '${indexName}'.`);

  return {
    server: serverAt(address, flag('INDEX_USE_SSL')),
    product: isOpenSearch === undefined ? undefined : isOpenSearch ? 'OpenSearch' : 'Elasticsearch',
    authorization: authorization(),
    verifiesCertificate: flag('INDEX_VERIFY_CERTS') ?? true,
    verifiesHostname: flag('INDEX_SSL_ASSERT_HOSTNAME') ?? true,
    warnsUnverified: flag('INDEX_SSL_SHOW_WARN') ?? true,
    indexName,
    files: {
      mappings: variable('MAPPINGS_FILE'),
      preprocessings: variable('PREPROCESSINGS_FILE'),
      analysis: variable('ANALYSIS_FILE'),
    },
  };
}

export function misconfigured(message: string): PleachError {
  return new PleachError('Misconfigured', message);
}

/** No message repeats the address, which may hold a password by mistake. */
function serverAt(address: string, usesTls: boolean | undefined): URL {
  const whole = address.includes('://') ? address : `${usesTls ? 'https' : 'http'}://${address}`;
  const url = URL.canParse(whole) && !whole.includes(',') ? new URL(whole) : undefined;
  if (!url || !['http:', 'https:'].includes(url.protocol))
    throw misconfigured(
      "INDEX_SERVER takes one address, such as 'localhost:9200' or 'https://search.example.org'.",
    );
  if (whole.includes('@'))
    throw misconfigured(
      'INDEX_SERVER takes no user or password. Give them as INDEX_LOGIN and INDEX_PASSWORD.',
    );
  if (usesTls && url.protocol === 'http:')
    throw misconfigured("INDEX_USE_SSL asks for TLS, but INDEX_SERVER starts with 'http://'.");
  return url;
}

function authorization(): string | undefined {
  const login = variable('INDEX_LOGIN');
  const password = process.env.INDEX_PASSWORD;
  if (password) return `Basic ${Buffer.from(`${login ?? 'admin'}:${password}`).toString('base64')}`;
  if (login) throw misconfigured('INDEX_LOGIN needs INDEX_PASSWORD, which has no default.');
  return undefined;
}

function flag(name: string): boolean | undefined {
  const value = variable(name);
  if (value === undefined) return undefined;
  if (/^(?:1|true|yes|on)$/i.test(value)) return true;
  if (/^(?:0|false|no|off)$/i.test(value)) return false;
  throw misconfigured(`${name} takes 1 or 0, unlike '${value}'.`);
}

function variable(name: string): string | undefined {
  return process.env[name]?.trim() || undefined;
}
