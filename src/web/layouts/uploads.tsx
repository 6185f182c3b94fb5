import { buffer } from 'node:stream/consumers';
import type { ComponentChildren, VNode } from 'preact';
import { titleOf } from '../../navigation/titles.ts';
import type { FileValue } from '../../schema/file-value.ts';
import { urlOf } from '../../site/address.ts';
import { fileIn } from '../files/download.ts';
import type { Layout } from '../layout.ts';
import type { Page } from '../page.ts';
import { ContentCore } from '../parts/content-core.tsx';
import { FileLink } from '../parts/file-link.tsx';
import { ItemHeading } from '../parts/heading.tsx';
import { ownImage, Picture, WIDTHS } from '../parts/picture.tsx';
import { renderSeeAlso } from '../parts/see-also.tsx';

const MOST_TEXT_BYTES = 64 * 1024;
const TEXT = /^text\/|^application\/(?:json|xml)$/;

export const uploadLayouts: readonly Layout[] = [
  { name: 'file_view', render: async (page) => renderUpload(page, 'file', await renderPreview(page)) },
  { name: 'image_view', render: (page) => renderUpload(page, 'image', renderImage(page)) },
  { name: 'image_view_fullscreen', render: (page) => renderUpload(page, 'image', renderImage(page)) },
];

async function renderUpload(page: Page, field: string, preview: ComponentChildren): Promise<VNode> {
  return (
    <>
      <ItemHeading page={page} />
      <ContentCore page={page}>
        {page.values[field] ? (
          <FileLink page={page} field={field} />
        ) : (
          <p class="discreet">{page.t('This item has no file.')}</p>
        )}
        {preview && <figure class="file-preview">{preview}</figure>}
      </ContentCore>
      {await renderSeeAlso(page)}
    </>
  );
}

function renderImage(page: Page): ComponentChildren {
  const source = ownImage(page, 'image');
  return (
    source && (
      <Picture scope={page.scope} source={source} alt={titleOf(page.context.item)} width={WIDTHS.page} />
    )
  );
}

async function renderPreview(page: Page): Promise<ComponentChildren> {
  const { item } = page.context;
  const file = page.values.file ? fileIn(item, 'file') : undefined;
  if (!file || file.size === 0) return undefined;

  const type = file.contentType;
  const src = `${urlOf(page.scope.address, item.path)}/@@display-file/file`;
  const player = { src, controls: true, preload: 'metadata', 'aria-label': titleOf(item) } as const;
  if (type.startsWith('video/')) return <video {...player} />;
  if (type.startsWith('audio/')) return <audio {...player} />;
  if (type === 'application/pdf') return <iframe src={src} title={titleOf(item)} loading="lazy" />;
  if (/^image\/(?:png|jpeg|gif|webp|avif|svg\+xml)$/.test(type)) return <img src={src} alt={titleOf(item)} />;
  return TEXT.test(type) && renderText(page, file);
}

async function renderText({ scope, t }: Page, { blob, size }: FileValue): Promise<ComponentChildren> {
  const range = { start: 0, end: Math.min(size, MOST_TEXT_BYTES) - 1 };
  const bytes = await buffer(await scope.site.instance.blobs.read(blob, range));
  return (
    <>
      <pre dir="auto">{decode(bytes)}</pre>
      {size > MOST_TEXT_BYTES && <figcaption>{t('This is only the start of the file.')}</figcaption>}
    </>
  );
}

/** As Windows saves text too: in UTF-16 with a mark, or in its Western code page. */
function decode(bytes: Buffer): string {
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)] ?? 'utf-8';
  try {
    // As a stream, so that a character which the cut has halved is no fault.
    return new TextDecoder(encoding, { fatal: true }).decode(bytes, { stream: true });
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}
