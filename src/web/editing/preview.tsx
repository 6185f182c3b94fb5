import type { Reply } from '../../http/reply.ts';
import type { Call } from '../../http/route.ts';
import { urlOf } from '../../site/address.ts';
import { toHtml } from '../contained.tsx';
import { fileIn } from '../files/download.ts';
import type { Entries } from '../forms/entries.ts';
import { receiptFor } from '../forms/kept-upload.ts';
import { keptUploadUrl } from '../forms/kept-upload-view.ts';
import { ScreenReply, sendScreen } from '../frame/send-screen.tsx';
import { showItem } from '../item-page.tsx';
import { Notice } from '../parts/notice.tsx';
import { draftItem } from './draft-item.ts';
import type { EditTarget } from './edit-target.ts';

/** What follows an item's URL in the address of an image, a scale or a download. */
const FILE_VIEW = /^(?:images\/([^/"\s]+?)-(\d+)-[0-9a-f]{32}\.[\w-]+|(?:download|display-file)\/([^/"\s]+))/;

/** The entries in the item's own view. Unless it is `framed` beside the form, a notice leads back. */
export async function showPreview(
  target: EditTarget,
  entries: Entries,
  { framed }: { framed: boolean },
): Promise<Reply> {
  const call = { ...target.call, context: await draftItem(target, entries), segments: [] };
  const { t } = call;
  const shown = await showItem(call);
  const reply =
    shown instanceof ScreenReply
      ? shown
      : await sendScreen(call, {
          title: t('Preview'),
          template: 'preview',
          content: <p>{t('The view of this item is not a page, so there is no preview.')}</p>,
        });
  if (!(reply instanceof ScreenReply)) return reply;

  const notice = (
    <Notice>
      {t('This is a preview. Only you can see it.')} <a href={target.url}>{t('Back to the form')}</a>
    </Notice>
  );
  const { parts } = reply;
  const regions = {
    ...parts.regions,
    toolbar: '',
    messages: framed ? '' : toHtml(notice),
    content: withDraftFiles(call, target, parts.regions.content),
  };
  return new ScreenReply(call, { ...parts, regions, bodyClass: `${parts.bodyClass} is-preview` }, 200);
}

/** Views address files by the item's URL. Those that only the draft has are at their receipts. */
function withDraftFiles({ scope, context: { item } }: Call, target: EditTarget, html: string): string {
  const prefix = toHtml(`${urlOf(scope.address, item.path)}/@@`);
  const [first = '', ...rest] = html.split(prefix);
  const readdressed = rest.map((text) => {
    const [match = '', imageField, width, fileField] = FILE_VIEW.exec(text) ?? [];
    const name = imageField ?? fileField ?? '';
    const file = fileIn(item, name);
    const isStored = target.newType === undefined && file?.blob === fileIn(target.context, name)?.blob;
    if (!file || isStored || !isInForm(target, name)) return prefix + text;
    return toHtml(keptUploadUrl(scope, receiptFor(scope, file), Number(width))) + text.slice(match.length);
  });
  return first + readdressed.join('');
}

function isInForm({ sections }: EditTarget, name: string): boolean {
  return sections.some(({ fields }) => fields.some(([each]) => each === name));
}
