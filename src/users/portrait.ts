import { fieldEnvironment } from '../content/field-environment.ts';
import { PleachError, ValidationError } from '../kernel/errors.ts';
import { isObject } from '../kernel/json.ts';
import { ROOT_PATH } from '../kernel/paths.ts';
import { withBlobInput } from '../media/blob-input.ts';
import { scaleFormatOf } from '../media/image-formats.ts';
import { resizeRaster } from '../media/raster.ts';
import { fitWithin } from '../media/sides.ts';
import { storeImage } from '../media/store-file.ts';
import { problem } from '../schema/fault.ts';
import { field } from '../schema/field-builders.ts';
import type { ImageValue } from '../schema/file-value.ts';
import { parseValues } from '../schema/parse-values.ts';
import { can, demand, type Guarded } from '../security/check.ts';
import { type Scope, transact } from '../site/scope.ts';
import type { BlobStore } from '../store/blobs.ts';
import { writePrincipal } from '../store/principals.ts';
import { readLineage } from '../store/read-items.ts';
import { demandPowerOver, MANAGE_USERS, SET_OWN_PROPERTIES, siteRoot } from './authority.ts';
import { announce, userUpdated } from './events.ts';
import type { User } from './principal.ts';
import { existingUser } from './read.ts';

export const PORTRAIT_FIELD = field.image({ title: 'Portrait' });

/** Among the stored properties, under a name that no field has, so that input can't name a blob. */
const KEY = '@portrait';
const SMALL = { width: 75, height: 100 } as const;

export function portraitOf(user: User): ImageValue | undefined {
  return user.properties[KEY] as ImageValue | undefined;
}

/** Checks and stores an upload for `setPortrait`, outside any transaction. With `scale`, it is made small. */
export async function storePortrait(scope: Scope, id: string, upload: unknown): Promise<ImageValue> {
  const { item: root } = await readLineage(scope.db, scope.site.id, ROOT_PATH);
  await editableUser(scope, root, id);
  const { changes, problems } = await parseValues(
    { portrait: PORTRAIT_FIELD },
    { portrait: upload },
    fieldEnvironment(scope, root),
  );
  if (problems.length > 0) throw new ValidationError(problems);

  const image = changes.portrait as ImageValue | null;
  if (!image?.width) throw notAnImage();
  return isObject(upload) && upload.scale === true ? shrink(scope.site.instance.blobs, image) : image;
}

/** Null removes it. */
export function setPortrait(outer: Scope, id: string, image: ImageValue | null): Promise<void> {
  return transact(outer, async (scope) => {
    const previous = await editableUser(scope, await siteRoot(scope), id);
    if (portraitOf(previous)?.blob === image?.blob) return;
    const user = { ...previous, properties: { ...previous.properties, [KEY]: image ?? undefined } };
    await writePrincipal(scope.db, scope.site.id, user);
    await announce(scope, userUpdated, { user, previous });
  });
}

async function editableUser(scope: Scope, root: Guarded, id: string): Promise<User> {
  const manages = can(scope, MANAGE_USERS, root);
  if (!manages) {
    if (scope.actor.id === null) demand(scope, MANAGE_USERS, root);
    if (scope.actor.id !== id) throw new PleachError('Forbidden', 'You can change only your own portrait.');
    demand(scope, SET_OWN_PROPERTIES, root);
  }
  const user = await existingUser(scope, id);
  if (manages) demandPowerOver(scope, user, root);
  return user;
}

async function shrink(blobs: BlobStore, image: ImageValue): Promise<ImageValue> {
  const format = scaleFormatOf(image.contentType);
  const isSmall = image.width <= SMALL.width && image.height <= SMALL.height;
  if (isSmall || format === undefined || format === 'svg') return image;

  const target = { ...fitWithin(image, SMALL), format, crop: false, animated: false };
  const source = await withBlobInput(blobs, image, (input) =>
    resizeRaster(input, target).catch(() => Promise.reject(notAnImage())),
  );
  return storeImage(blobs, { source, filename: image.filename });
}

function notAnImage(): ValidationError {
  const reason = "The file can't be read as an image. Use JPEG, PNG, GIF, WebP or SVG.";
  return new ValidationError([{ ...problem('ConstraintNotSatisfied', { reason }), field: 'portrait' }]);
}
