import { join } from 'node:path';
import type { Reply } from '../../http/reply.ts';
import type { Call, Route } from '../../http/route.ts';
import { sendFile } from '../../http/send-file.ts';
import { PleachError } from '../../kernel/errors.ts';
import { Scaler } from '../../media/scaler.ts';
import { findScale } from '../../media/scales.ts';
import { siteScales } from '../../media/settings.ts';
import { typeOf } from '../../schema/content-type.ts';
import { quote } from '../../schema/fault.ts';
import type { ImageValue } from '../../schema/file-value.ts';
import { canReadField } from '../../security/check.ts';
import { VIEW } from '../../security/permissions.ts';
import type { Instance } from '../../site/instance.ts';
import type { Scope } from '../../site/scope.ts';
import type { FullItem } from '../../store/item.ts';
import { fileIn, isOpenToAll, sendableOf } from './download.ts';

export const imagesView: Route = {
  name: 'images',
  method: 'GET',
  permission: VIEW,
  segments: 2,
  handle: sendImage,
};

/** By field name. Unlike a summary's, they include those behind a permission that the actor holds. */
export function readableImages(scope: Scope, item: FullItem): Record<string, ImageValue> {
  const entries = Object.entries(typeOf(scope.site.registry, item).fields).flatMap(([name, field]) => {
    const image = field.kind === 'Image' && canReadField(scope, field, item) && fileIn(item, name);
    return image ? [[name, image as ImageValue] as const] : [];
  });
  return Object.fromEntries(entries);
}

async function sendImage({ scope, context: { item }, request, segments }: Call): Promise<Reply> {
  const { site } = scope;
  const found = findScale(segments, readableImages(scope, item), siteScales(site));
  const field = found && typeOf(site.registry, item).fields[found.field];
  if (!found || !field) {
    throw new PleachError('NotFound', `This item has no image or scale ${quote(segments.join('/'))}.`);
  }

  const { image, scale } = found;
  const scaled = scale && (await site.instance.shared(createScaler).open(image, scale));
  const lasting = found.immutable && !scaled?.isFallback ? 'immutable' : 'public';
  const isConverted = scale && scaled?.contentType !== image.contentType;
  return sendFile(request, scaled ?? sendableOf(site, image), {
    filename: isConverted ? scale.file : image.filename,
    inline: true,
    caching: isOpenToAll(site, item, field) ? lasting : 'private',
  });
}

export function createScaler({ blobs, cacheDirectory, log }: Instance): Scaler {
  return new Scaler(blobs, join(cacheDirectory, 'scales'), (error, image, scale) =>
    log.warn({ err: error, blob: image.blob, scale: scale.definition.name }, 'An image could not be scaled'),
  );
}
