import { demandAddable } from '../content/containment.ts';
import { newUid } from '../content/insert.ts';
import { type ItemRef, locate } from '../content/locate.ts';
import { demandUnlocked } from '../content/lock.ts';
import { enqueue, type JobDefinition } from '../jobs/outbox.ts';
import { listChoices, PleachError } from '../kernel/errors.ts';
import { LIMITS } from '../kernel/limits.ts';
import { type ContentType, typeOf } from '../schema/content-type.ts';
import { isFileKind } from '../schema/field.ts';
import { demand } from '../security/check.ts';
import { MODIFY } from '../security/permissions.ts';
import { type Scope, transact } from '../site/scope.ts';
import type { FullItem } from '../store/item.ts';
import { deleteUpload, type PendingUpload, writeUpload } from '../store/uploads.ts';

const LIFETIME_MS = 24 * 3_600_000;

export interface UploadPlan {
  /** The container of the new item, or with `replace` the item itself. */
  readonly context: ItemRef;
  readonly replace: boolean;
  readonly length: number;
  readonly filename?: string;
  readonly contentType?: string;
  /** Image or File, by the content type, unless given. */
  readonly type?: string;
  /** The type's main file field unless given. */
  readonly field?: string;
}

/** Checks now what the last part will need, so that nobody sends gigabytes in vain. */
export function beginUpload(outer: Scope, plan: UploadPlan): Promise<PendingUpload> {
  return transact(outer, async (scope) => {
    const { length, filename, contentType, replace } = plan;
    const { item } = await locate(scope, plan.context);
    const type = replace
      ? replaceableType(scope, item)
      : demandAddable(scope, item, plan.type ?? typeFor(contentType));
    const userId = scope.actor.id;
    if (userId === null) throw new PleachError('Unauthorized', 'Log in to upload a file in parts.');
    if (length > LIMITS.uploadBytes) {
      throw new PleachError('TooLarge', `The file has ${length} bytes. The limit is ${LIMITS.uploadBytes}.`);
    }

    const upload: PendingUpload = {
      id: newUid(),
      userId,
      contextUid: item.uid,
      newType: replace ? undefined : type.id,
      field: fileField(type, plan.field),
      filename,
      contentType,
      length,
      expires: scope.site.instance.now() + LIFETIME_MS,
      parts: [],
    };
    await writeUpload(scope.db, scope.site.id, upload);
    await enqueue(scope, uploadExpiry.name, upload.id, upload.expires);
    return upload;
  });
}

export const uploadExpiry: JobDefinition<string> = {
  name: 'pleach.expire-upload',
  async run(id, outer) {
    await transact(outer, ({ db }) => deleteUpload(db, id));
    await outer.site.instance.uploadParts.remove(id);
  },
};

export function typeFor(contentType: string | undefined): string {
  return contentType?.startsWith('image/') ? 'Image' : 'File';
}

function replaceableType(scope: Scope, item: FullItem): ContentType {
  demand(scope, MODIFY, item);
  demandUnlocked(scope, item);
  return typeOf(scope.site.registry, item);
}

export function fileField({ id, fields }: ContentType, wanted: string | undefined): string {
  const files = Object.entries(fields).filter(([, { kind }]) => isFileKind(kind));
  const [name] =
    files.find(([each, field]) => (wanted === undefined ? field.primary : each === wanted)) ?? [];
  if (name !== undefined) return name;
  const fault = wanted === undefined ? 'no main file field' : `no file field '${wanted}'`;
  throw new PleachError(
    'BadRequest',
    `'${id}' has ${fault}. Its file fields: ${listChoices(files.map(([each]) => each))}.`,
  );
}
