import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { AwsV4Signer } from 'aws4fetch';
import { messageOf, StorageError } from '../kernel/errors.ts';
import { childText, parseXml, type XmlElement } from '../kernel/xml.ts';
import type { S3Location } from './s3-location.ts';

export interface S3Request {
  readonly method: 'GET' | 'HEAD' | 'PUT' | 'POST' | 'DELETE';
  /** With the prefix. Empty for the bucket itself. */
  readonly key: string;
  readonly query?: Readonly<Record<string, string>>;
  readonly headers?: Readonly<Record<string, string>>;
  readonly body?: Uint8Array;
}

/** Until the answer's headers. */
const TIMEOUT_MS = 30_000;
const PAUSES_MS = [100, 500];

/** Sends a signed request, again after a passing fault. Gives a success, or 404 where there is no such key. */
export async function sendToS3(location: S3Location, request: S3Request): Promise<Response> {
  for (const pause of PAUSES_MS) {
    const response = await sendOnce(location, request).catch(() => undefined);
    if (response && response.status < 500 && response.status !== 429)
      return judged(location, request, response);
    await response?.body?.cancel();
    await sleep(pause);
  }
  const last = await sendOnce(location, request).catch((cause: unknown) => {
    const reason =
      messageOf((cause instanceof Error && cause.cause) || cause) || 'the connection was refused';
    throw new StorageError(`Can't reach ${location.name}: ${reason}.`, { cause });
  });
  return judged(location, request, last);
}

/** For a request that is answered in XML. The end of a multipart upload can fail after its status 200. */
export async function askS3(location: S3Location, request: S3Request): Promise<XmlElement> {
  const response = await sendToS3(location, request);
  const answer = await xmlOf(response);
  if (!answer || answer.name === 'Error') throw refusal(location, response, answer);
  return answer;
}

async function sendOnce(location: S3Location, request: S3Request): Promise<Response> {
  const { bucketUrl, region, accessKeyId, secretAccessKey, sessionToken } = location;
  const { method, key, query, body } = request;
  const url = new URL(key, bucketUrl);
  url.search = new URLSearchParams(query).toString();
  // With the hash signed, the server refuses bytes that were damaged on their way.
  const digest = createHash('sha256')
    .update(body ?? '')
    .digest('hex');
  const { headers } = await new AwsV4Signer({
    service: 's3',
    url: url.href,
    headers: { ...request.headers, 'x-amz-content-sha256': digest },
    method,
    region,
    accessKeyId,
    secretAccessKey,
    sessionToken,
  }).sign();
  headers.set('accept-encoding', 'identity');

  const abort = new AbortController();
  const timer = setTimeout(() => abort.abort(new Error('it took too long to answer')), TIMEOUT_MS);
  try {
    return await fetch(url, {
      method,
      headers,
      body: body as Uint8Array<ArrayBuffer> | undefined,
      redirect: 'manual',
      signal: abort.signal,
    });
  } finally {
    clearTimeout(timer);
  }
}

async function judged(location: S3Location, { method }: S3Request, response: Response): Promise<Response> {
  if (response.ok || (response.status === 404 && method === 'HEAD')) return response;
  const fault = await xmlOf(response);
  if (fault && childText(fault, 'Code') === 'NoSuchKey' && ['GET', 'DELETE'].includes(method))
    return new Response(null, { status: 404 });
  throw refusal(location, response, fault);
}

async function xmlOf(response: Response): Promise<XmlElement | undefined> {
  const text = await response.text();
  try {
    return parseXml(text.trim(), 'the answer');
  } catch {
    // A proxy in between answers in HTML, and a HEAD with nothing.
    return undefined;
  }
}

function refusal({ name }: S3Location, { status }: Response, fault: XmlElement | undefined): StorageError {
  const reason = ['Code', 'Message'].flatMap((part) => (fault && childText(fault, part)) || []).join(': ');
  return new StorageError(`${name} answered ${status}, ${reason || 'with no reason in XML'}`);
}
