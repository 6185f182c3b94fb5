import { createHmac, timingSafeEqual } from 'node:crypto';
import type { FilePart } from '../../http/multipart.ts';
import { storeImage } from '../../media/store-file.ts';
import type { FileValue } from '../../schema/file-value.ts';
import type { Scope } from '../../site/scope.ts';

/** Stores an upload and gives a receipt for it, which a form can carry in its place. */
export async function keepUpload(scope: Scope, { bytes, filename, contentType }: FilePart): Promise<string> {
  return receiptFor(
    scope,
    await storeImage(scope.site.instance.blobs, { source: bytes, filename, contentType }),
  );
}

/** For a file that the actor may read. */
export function receiptFor(scope: Scope, file: FileValue): string {
  const text = JSON.stringify(file);
  return `${signature(scope, text)}${text}`;
}

/** Only a receipt that was given to this actor counts, or anyone could have any blob by its hash. */
export function keptUpload(scope: Scope, receipt: string): FileValue | undefined {
  const text = receipt.slice(receipt.indexOf('{'));
  const [given, expected] = [Buffer.from(receipt), Buffer.from(signature(scope, text) + text)];
  const isOurs = given.length === expected.length && timingSafeEqual(given, expected);
  return isOurs ? (JSON.parse(text) as FileValue) : undefined;
}

/** What operations take for a file or image field. */
export function uploadInput({ site }: Scope, { blob, filename, contentType }: FileValue): object {
  async function* data(): AsyncIterable<Uint8Array> {
    yield* await site.instance.blobs.read(blob);
  }
  return { data: data(), filename, contentType };
}

function signature({ site, actor }: Scope, text: string): string {
  const signed = JSON.stringify(['upload', site.id, actor.id, text]);
  return createHmac('sha256', site.instance.secret).update(signed).digest('base64url');
}
