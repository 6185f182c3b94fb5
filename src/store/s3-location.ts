import { PleachError } from '../kernel/errors.ts';

export type Variables = Readonly<Record<string, string | undefined>>;

export interface S3Location {
  /** As `s3://bucket/prefix`, for messages. */
  readonly name: string;
  /** Ends with a slash. */
  readonly bucketUrl: string;
  /** Empty, or ends with a slash. */
  readonly prefix: string;
  readonly region: string;
  readonly accessKeyId: string;
  readonly secretAccessKey: string;
  readonly sessionToken: string | undefined;
}

const S3_URL = /^s3:\/\/([a-z0-9][a-z0-9.-]+)((?:\/[\w-][\w.-]*)*)\/?$/;

/** Credentials come from the variables alone: no file is read, and no other service is asked. */
export function s3Location(url: string, variables: Variables): S3Location {
  const [, bucket, path = ''] = S3_URL.exec(url) ?? [];
  if (bucket === undefined) {
    throw new PleachError(
      'Misconfigured',
      "--blobs takes s3://bucket or s3://bucket/prefix, with letters, digits, '.', '-' and '_' in the prefix.",
    );
  }
  const name = `s3://${bucket}${path}`;
  const { AWS_ACCESS_KEY_ID: accessKeyId, AWS_SECRET_ACCESS_KEY: secretAccessKey } = variables;
  if (!accessKeyId || !secretAccessKey)
    throw new PleachError('Misconfigured', `${name} needs AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY.`);

  const region = variables.AWS_REGION || variables.AWS_DEFAULT_REGION || 'us-east-1';
  const endpoint = variables.AWS_ENDPOINT_URL_S3 || variables.AWS_ENDPOINT_URL;
  return {
    name,
    bucketUrl: endpoint ? atEndpoint(endpoint, bucket) : atAmazon(region, bucket),
    prefix: path && `${path.slice(1)}/`,
    region,
    accessKeyId,
    secretAccessKey,
    sessionToken: variables.AWS_SESSION_TOKEN || undefined,
  };
}

function atEndpoint(endpoint: string, bucket: string): string {
  const url = URL.canParse(endpoint) ? new URL(endpoint) : undefined;
  if (url && /^https?:$/.test(url.protocol))
    return `${url.origin}${url.pathname.replace(/\/$/, '')}/${bucket}/`;
  throw new PleachError('Misconfigured', 'AWS_ENDPOINT_URL must start with https:// or http://.');
}

/** Amazon's certificate doesn't cover a bucket with a dot as a host name. */
function atAmazon(region: string, bucket: string): string {
  const host = `s3.${region}.amazonaws.com`;
  return bucket.includes('.') ? `https://${host}/${bucket}/` : `https://${bucket}.${host}/`;
}
