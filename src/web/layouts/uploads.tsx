import type { VNode } from 'preact';
import { titleOf } from '../../navigation/titles.ts';
import type { Layout } from '../layout.ts';
import type { Page } from '../page.ts';
import { ContentCore } from '../parts/content-core.tsx';
import { FileLink } from '../parts/file-link.tsx';
import { ItemHeading } from '../parts/heading.tsx';
import { ownImage, Picture, WIDTHS } from '../parts/picture.tsx';
import { renderSeeAlso } from '../parts/see-also.tsx';

export const uploadLayouts: readonly Layout[] = [
  { name: 'file_view', render: (page) => renderUpload(page, 'file') },
  { name: 'image_view', render: (page) => renderUpload(page, 'image') },
];

async function renderUpload(page: Page, field: string): Promise<VNode> {
  const source = ownImage(page, field);
  return (
    <>
      <ItemHeading page={page} />
      <ContentCore page={page}>
        {source && (
          <figure>
            <Picture
              scope={page.scope}
              source={source}
              alt={titleOf(page.context.item)}
              width={WIDTHS.page}
            />
          </figure>
        )}
        <FileLink page={page} field={field} />
      </ContentCore>
      {await renderSeeAlso(page)}
    </>
  );
}
