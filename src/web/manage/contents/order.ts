import { type Placing, placeChildren, sortChildren } from '../../../content/order.ts';
import type { Reply } from '../../../http/reply.ts';
import type { Call, Route } from '../../../http/route.ts';
import { PleachError } from '../../../kernel/errors.ts';
import { own } from '../../../kernel/json.ts';
import { FOLDERISH } from '../../../schema/content-type.ts';
import { MODIFY } from '../../../security/permissions.ts';
import { entry, readEntries } from '../../forms/entries.ts';
import { seeOther } from '../../messages.ts';
import { backToItem, faultsOf, type Step, stepViews } from '../step.tsx';
import { type BulkAction, selectionView } from './bulk-action.tsx';
import { COLUMNS, listingOf, listingUrl } from './listing.ts';

const route = { for: FOLDERISH, permission: MODIFY };

export const orderViews: readonly Route[] = [
  { ...route, name: 'fc-itemOrder', method: 'POST', handle: moveOne },
  selectionView('fc-top', toEnd('before')),
  selectionView('fc-bottom', toEnd('after')),
  ...stepViews({ ...route, name: 'fc-rearrange' }, describeSorting, sortForGood),
];

/** A button has one value, so it holds the item, the side and the sibling. No id has a slash. */
async function moveOne(call: Call): Promise<Reply> {
  const [id = '', side, sibling = ''] = entry(await readEntries(call), 'move').split('/');
  try {
    await placeChildren(call.scope, {
      container: call.context.item,
      ids: [id],
      side: side === 'after' ? side : 'before',
      sibling,
    });
  } catch (error) {
    return seeOther(call, listingUrl(call), { kind: 'error', text: faultsOf(call, error).join(' ') });
  }
  return seeOther(call, listingUrl(call));
}

function toEnd(side: Placing['side']): BulkAction {
  return {
    asks: false,
    describe: ({ call: { t } }) => ({ title: t('Change the order') }),
    async act({ call, items, back }) {
      const container = call.context.item;
      await placeChildren(call.scope, { container, ids: items.map(({ name }) => name), side });
      return seeOther(call, back.url, call.t('The order has been saved.'));
    },
  };
}

function describeSorting(call: Call): Step {
  const { t } = call;
  const column = own(COLUMNS, listingOf(call).sortOn);
  if (!column) throw new PleachError('BadRequest', 'Sort the list by a column first.');
  return {
    title: t('Sort this folder by “{column}” for good?', { column: t(column) }),
    lead: t(
      'All its items take this order, in menus and listings too. It replaces the order that they have now.',
    ),
    back: { ...backToItem(call), url: listingUrl(call) },
    button: t('Keep this order'),
  };
}

async function sortForGood(call: Call): Promise<Reply> {
  const { sortOn: on, descending } = listingOf(call);
  await sortChildren(call.scope, { container: call.context.item, on, descending });
  return seeOther(
    call,
    listingUrl(call, { sortOn: '', descending: false }),
    call.t('The order has been saved.'),
  );
}
