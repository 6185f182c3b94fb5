import type { VNode } from 'preact';
import {
  type ClipboardContent,
  clipboardOf,
  emptyClipboard,
  fillClipboard,
  paste,
} from '../../../content/clipboard.ts';
import { addableTypes } from '../../../content/containment.ts';
import { readCookie, siteCookie } from '../../../http/cookies.ts';
import type { Reply } from '../../../http/reply.ts';
import type { Call, Route } from '../../../http/route.ts';
import { msg } from '../../../kernel/translator.ts';
import { titleOf } from '../../../navigation/titles.ts';
import { FOLDERISH } from '../../../schema/content-type.ts';
import { ADD_CONTENT, COPY_OR_MOVE, DELETE, VIEW } from '../../../security/permissions.ts';
import { entryList, readEntries } from '../../forms/entries.ts';
import { seeOther } from '../../messages.ts';
import { backToItem, type Step } from '../step.tsx';
import { Icon } from '../task.tsx';
import type { MenuEntry } from '../toolbar/menu-entries.ts';
import { type BulkAction, carryOut, itemViews, selectionView } from './bulk-action.tsx';
import { ItemList } from './item-list.tsx';
import { listingUrl } from './listing.ts';

/** Says only that the clipboard holds something, so that the toolbar needs no statement. */
const COOKIE = '__cp';

const pasteRoute = { method: 'POST', for: FOLDERISH, permission: ADD_CONTENT } as const;

export const clipboardViews: readonly Route[] = [
  selectionView('fc-cut', filling('cut')),
  selectionView('fc-copy', filling('copy')),
  ...itemViews({ name: 'object_cut', permission: DELETE }, filling('cut')),
  ...itemViews({ name: 'object_copy', permission: COPY_OR_MOVE }, filling('copy')),
  { ...pasteRoute, name: 'object_paste', handle: (call) => pasteHere(call, backToItem(call)) },
  {
    ...pasteRoute,
    name: 'fc-paste',
    handle: (call) => pasteHere(call, { ...backToItem(call), url: listingUrl(call) }),
  },
  { name: 'fc-forget', method: 'POST', permission: VIEW, handle: forget },
];

export const pasteEntry: MenuEntry = {
  view: 'object_paste',
  title: msg('Paste'),
  applies: ({ scope, context, request }) =>
    Boolean(readCookie(request.headers, COOKIE)) && addableTypes(scope, context.item).length > 0,
};

export async function renderClipboard(call: Call): Promise<VNode | undefined> {
  const { scope, context, t } = call;
  const clipboard = await clipboardOf(scope);
  const [first] = clipboard?.items ?? [];
  if (!clipboard || !first) return undefined;
  const values = { title: titleOf(first), more: clipboard.items.length - 1 };
  return (
    <form
      id="clipboard"
      class="toolstrip clipboard"
      method="post"
      action={listingUrl(call, {}, '@@fc-paste')}
    >
      <Icon name="clipboard-paste" />
      <span>
        {clipboard.operation === 'cut'
          ? t('{more, plural, =0 {Cut: “{title}”} other {Cut: “{title}” and # more}}', values)
          : t('{more, plural, =0 {Copied: “{title}”} other {Copied: “{title}” and # more}}', values)}
      </span>
      {addableTypes(scope, context.item).length > 0 && (
        <button type="submit" class="button small">
          {t('Paste here')}
        </button>
      )}
      <button type="submit" class="small" formaction={listingUrl(call, {}, '@@fc-forget')}>
        {t('Empty the clipboard')}
      </button>
    </form>
  );
}

function filling(operation: ClipboardContent['operation']): BulkAction {
  return {
    asks: false,
    describe(job) {
      const title = operation === 'cut' ? job.call.t('Cut') : job.call.t('Copy');
      return { title, fields: <ItemList job={job} />, button: title };
    },
    async act({ call, items, back }) {
      const { scope, t } = call;
      await fillClipboard(scope, { operation, items });
      const text = t(
        '{count, plural, one {# item is} other {# items are}} on the clipboard. Open a folder to paste.',
        { count: items.length },
      );
      return seeOther(call, back.url, text, [siteCookie(scope.address, COOKIE, '1')]);
    },
  };
}

async function pasteHere(call: Call, back: Step['back']): Promise<Reply> {
  const { scope, context, t } = call;
  const emptied = [siteCookie(scope.address, COOKIE, '')];
  const clipboard = await clipboardOf(scope);
  if (!clipboard)
    return seeOther(call, back.url, { kind: 'warning', text: t('The clipboard is empty.') }, emptied);

  const { operation } = clipboard;
  const pasting: BulkAction = {
    asks: false,
    describe: (job) => ({ title: t('Paste'), fields: <ItemList job={job} />, button: t('Paste') }),
    async act({ items }) {
      await paste(scope, { operation, items, to: context.item });
      const text = t('{count, plural, one {# item has} other {# items have}} been pasted.', {
        count: items.length,
      });
      return seeOther(call, back.url, text, operation === 'cut' ? emptied : []);
    },
  };
  const entries = await readEntries(call);
  // After a refusal, the form lists those that haven't been left out.
  const listed = new Set(entryList(entries, 'uid'));
  const items = clipboard.items.filter(({ uid }) => listed.size === 0 || listed.has(uid));
  return carryOut('object_paste', pasting, { call, items, back }, entries);
}

async function forget(call: Call): Promise<Reply> {
  await emptyClipboard(call.scope);
  return seeOther(call, listingUrl(call), undefined, [siteCookie(call.scope.address, COOKIE, '')]);
}
