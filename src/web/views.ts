import { errorPagePoint } from '../http/errors.ts';
import { viewPoint } from '../http/route.ts';
import { type Registration, register } from '../kernel/registry.ts';
import { visitorRegistrations } from './about/registrations.ts';
import { ajaxRegistrations } from './ajax/registrations.ts';
import { containerBlocks } from './blocks/containers.tsx';
import { contentsBlock } from './blocks/contents.tsx';
import { embedBlocks } from './blocks/embeds.tsx';
import { listingBlock } from './blocks/listing.tsx';
import { mediaBlocks } from './blocks/media.tsx';
import { blockPreviewView } from './blocks/preview.ts';
import { blockPoint } from './blocks/render.tsx';
import { searchBlock } from './blocks/search.tsx';
import { tableBlock } from './blocks/table.tsx';
import { teaserBlocks } from './blocks/teasers.tsx';
import { textBlocks } from './blocks/text.tsx';
import { editingRegistrations } from './editing/registrations.ts';
import { errorPage } from './error-page.tsx';
import { downloadViews } from './files/download.ts';
import { imagesView } from './files/images.ts';
import { frameRegistrations } from './frame/registrations.ts';
import { itemViews, registerLayouts } from './item-page.tsx';
import { articleLayouts } from './layouts/article.tsx';
import { linkLayout } from './layouts/link.tsx';
import { listingLayouts } from './layouts/listings.tsx';
import { uploadLayouts } from './layouts/uploads.tsx';
import { managingRegistrations } from './manage/contents/registrations.ts';
import { toolbarRegistrations } from './manage/registrations.ts';
import { portletPageRegistrations } from './portlets/registrations.ts';
import { resolveUidView } from './resolve-uid.ts';
import { searchRegistrations } from './search/registrations.ts';
import { setupRegistrations } from './setup/registrations.ts';

/** All that browsers get. */
export const webRegistrations: readonly Registration[] = [
  ...frameRegistrations,
  ...ajaxRegistrations,
  ...searchRegistrations,
  ...visitorRegistrations,
  ...editingRegistrations,
  ...portletPageRegistrations,
  ...toolbarRegistrations,
  ...setupRegistrations,
  ...managingRegistrations,
  ...register(viewPoint, [...itemViews, ...downloadViews, imagesView, resolveUidView]),
  ...register(viewPoint, [blockPreviewView]),
  ...registerLayouts([...articleLayouts, ...listingLayouts, ...uploadLayouts, linkLayout]),
  ...register(blockPoint, [
    ...textBlocks,
    tableBlock,
    ...mediaBlocks,
    ...teaserBlocks,
    ...containerBlocks,
    ...embedBlocks,
    contentsBlock,
    listingBlock,
    searchBlock,
  ]),
  ...register(errorPagePoint, [errorPage]),
];
