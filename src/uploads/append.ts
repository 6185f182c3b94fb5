import type { Readable } from 'node:stream';
import { createItem } from '../content/create.ts';
import { updateItem } from '../content/update.ts';
import { whileHolding } from '../jobs/lease.ts';
import { PleachError } from '../kernel/errors.ts';
import { LIMITS } from '../kernel/limits.ts';
import { type Scope, transact } from '../site/scope.ts';
import { type PendingUpload, readUpload, writeUpload } from '../store/uploads.ts';

/** Silent for this long, a request that was making the item counts as dead, and another may try. */
const FINISHING_MS = 90_000;
const RENEW_MS = 15_000;

export interface Part {
  readonly id: string;
  readonly offset: number;
  readonly bytes: Readable;
}

export function offsetOf({ parts }: PendingUpload): number {
  return parts.reduce((sum, part) => sum + part.size, 0);
}

/** An upload exists only for the user who began it. */
export async function ownUpload({ db, site, actor }: Scope, id: string): Promise<PendingUpload> {
  const upload = await readUpload(db, site.id, id);
  if (upload?.userId === actor.id && site.instance.now() < upload.expires) return upload;
  throw new PleachError('NotFound', 'There is no such upload of yours. It may have expired.');
}

/** Stores the next bytes, as far as they arrive, and makes the item after the last. An empty part tries that again. */
export async function appendPart(scope: Scope, { id, offset, bytes }: Part): Promise<PendingUpload> {
  const expected = await ownUpload(scope, id);
  demandOffset(expected, offset);
  if (expected.resultUid) return expected;
  if (expected.parts.length >= LIMITS.uploadParts) {
    throw new PleachError('TooLarge', `An upload can have ${LIMITS.uploadParts} parts. Send larger ones.`);
  }

  const { instance } = scope.site;
  const part = await instance.uploadParts.of(id).put(asFarAsItArrives(bytes, expected.length - offset));
  const upload = await change(scope, id, (current) => {
    demandOffset(current, offset);
    if (current.resultUid) return current;
    if ((current.finishingUntil ?? 0) > instance.now())
      throw new PleachError('Conflict', 'This upload is being finished.');
    const isComplete = offset + part.size === current.length;
    const parts = part.size > 0 ? [...current.parts, part] : current.parts;
    return { ...current, parts, finishingUntil: isComplete ? instance.now() + FINISHING_MS : undefined };
  });
  return upload.finishingUntil ? finish(scope, upload) : upload;
}

async function finish(scope: Scope, upload: PendingUpload): Promise<PendingUpload> {
  const { id, contextUid, newType, field, filename, contentType } = upload;
  const { uploadParts, log, now } = scope.site.instance;
  async function* data(): AsyncGenerator<Uint8Array> {
    for (const part of upload.parts) yield* await uploadParts.of(id).read(part.hash);
  }

  const context = { uid: contextUid };
  const values = { [field]: { data: data(), filename, contentType } };
  const renew = (): Promise<PendingUpload> =>
    change(scope, id, (current) => ({ ...current, finishingUntil: now() + FINISHING_MS }));
  const { item } = await whileHolding({ renewEveryMs: RENEW_MS, log, renew }, () =>
    newType
      ? createItem(scope, { container: context, type: newType, values })
      : updateItem(scope, { item: context, values }),
  ).catch(async (error: unknown) => {
    await change(scope, id, (current) => ({ ...current, finishingUntil: undefined }));
    throw error;
  });

  const finished = await change(scope, id, (current) => ({
    ...current,
    finishingUntil: undefined,
    resultUid: item.uid,
  }));
  await uploadParts.remove(id);
  return finished;
}

function change(
  outer: Scope,
  id: string,
  next: (upload: PendingUpload) => PendingUpload,
): Promise<PendingUpload> {
  return transact(outer, async (scope) => {
    const upload = next(await ownUpload(scope, id));
    await writeUpload(scope.db, scope.site.id, upload);
    return upload;
  });
}

function demandOffset(upload: PendingUpload, offset: number): void {
  if (offset === offsetOf(upload)) return;
  throw new PleachError(
    'Conflict',
    `The upload has ${offsetOf(upload)} bytes, so a part can't start at ${offset}.`,
  );
}

/** A connection that breaks ends the part early, and what did arrive is kept. */
async function* asFarAsItArrives(stream: Readable, most: number): AsyncGenerator<Uint8Array> {
  const chunks = stream.iterator({ destroyOnReturn: false });
  let size = 0;
  while (true) {
    const next = await chunks.next().catch(() => undefined);
    if (!next || next.done) return;
    const chunk = next.value as Buffer;
    size += chunk.length;
    if (size > most) throw new PleachError('TooLarge', `Only ${most} more bytes belong to this upload.`);
    yield chunk;
  }
}
