import type { Route } from '../../http/route.ts';
import { sendFile } from '../../http/send-file.ts';
import { PleachError } from '../../kernel/errors.ts';
import { scalesOf } from '../../media/scales.ts';
import { siteScales } from '../../media/settings.ts';
import type { ImageValue } from '../../schema/file-value.ts';
import { PUBLIC } from '../../security/permissions.ts';
import type { Scope } from '../../site/scope.ts';
import { sendableOf } from '../files/download.ts';
import { createScaler } from '../files/images.ts';
import { keptUpload } from './kept-upload.ts';

/** Gives a file to the one who holds its receipt. With `width`, an image is scaled to no less than that. */
export const keptUploadView: Route = {
  name: 'kept-upload',
  method: 'GET',
  permission: PUBLIC,
  async handle({ scope, request }) {
    const { site } = scope;
    const file = keptUpload(scope, request.query.get('receipt') ?? '');
    if (!file) throw new PleachError('NotFound', 'You have no upload with this receipt.');

    const image: ImageValue = { width: 0, height: 0, ...file };
    const width = Number(request.query.get('width') ?? Number.POSITIVE_INFINITY);
    const scale = scalesOf('image', image, siteScales(site))
      .filter((each) => each.definition.mode === 'scale' && each.width >= width)
      .sort((a, b) => a.width - b.width)[0];
    const content = scale
      ? await site.instance.shared(createScaler).open(image, scale)
      : sendableOf(site, file);
    return sendFile(request, content, { filename: file.filename, inline: true, caching: 'private' });
  },
};

export function keptUploadUrl({ address }: Scope, receipt: string, width?: number): string {
  return `${address.url}/@@kept-upload?receipt=${encodeURIComponent(receipt)}${width ? `&width=${width}` : ''}`;
}
