import { BASELINE, CHECK_IN, CHECK_OUT, checkoutOf, WORKING_COPY } from '../content/checkout.ts';
import { cancelCheckout, checkIn, checkOut } from '../content/working-copy.ts';
import { Reply } from '../http/reply.ts';
import type { Call, Service } from '../http/route.ts';
import type { JsonObject } from '../kernel/json.ts';
import { formatInstant } from '../kernel/time.ts';
import type { Action } from '../navigation/actions.ts';
import { can } from '../security/check.ts';
import { DELETE, MODIFY, VIEW } from '../security/permissions.ts';
import { urlOf } from '../site/address.ts';
import type { Scope } from '../site/scope.ts';
import type { FullItem } from '../store/item.ts';
import { describeCreator } from './lock.ts';

const name = '@workingcopy';

export const workingCopyServices: readonly Service[] = [
  {
    name,
    method: 'GET',
    permission: VIEW,
    handle: ({ scope, context }) => serializeCheckout(scope, context.item),
  },
  { name, method: 'POST', permission: CHECK_OUT, handle: create },
  { name, method: 'PATCH', permission: CHECK_IN, handle: ({ scope, context }) => checkIn(scope, context) },
  {
    name,
    method: 'DELETE',
    permission: DELETE,
    handle: ({ scope, context }) => cancelCheckout(scope, context),
  },
];

const button = (id: string, title: string, view: string, permission: string): Action => ({
  category: 'object_buttons',
  id,
  title,
  url: `string:\${object_url}/@@${view}`,
  permissions: [permission],
});

const checkOutButton: Action = {
  ...button('iterate_checkout', 'Check out', 'content-checkout', CHECK_OUT),
  icon: 'box-arrow-down-left',
  condition: `python:checkPermission('${MODIFY}', object)`,
};

/** Volto's toolbar offers working copies by these ids. */
export const workingCopyActions: readonly Action[] = [
  {
    ...button('iterate_checkin', 'Check in', 'content-checkin', CHECK_IN),
    icon: 'box-arrow-in-up-right',
    for: WORKING_COPY,
  },
  checkOutButton,
  ...[BASELINE, WORKING_COPY].map((marker) => ({ ...checkOutButton, for: marker, visible: false })),
  {
    ...button('iterate_checkout_cancel', 'Cancel check-out', 'content-cancel-checkout', DELETE),
    icon: 'arrow-counterclockwise',
    for: WORKING_COPY,
  },
];

/** Each side is named only to those who may view it. */
export async function serializeCheckout(scope: Scope, item: FullItem): Promise<JsonObject> {
  const checkout = await checkoutOf(scope, item);
  if (!checkout || !can(scope, VIEW, checkout.copy)) return { working_copy: null, working_copy_of: null };

  const { baseline, copy } = checkout;
  const link = ({ path, summary }: FullItem): JsonObject => ({
    '@id': urlOf(scope.address, path),
    title: summary.title,
  });
  return {
    working_copy: {
      ...link(copy),
      created: formatInstant(copy.created),
      ...(await describeCreator(scope, baseline.lock?.creator ?? null)),
    },
    working_copy_of: item === copy && can(scope, VIEW, baseline) ? link(baseline) : null,
  };
}

/** As in Plone, `Location` names the baseline. */
async function create({ scope, context }: Call): Promise<Reply> {
  const { item: copy } = await checkOut(scope, context);
  const headers = { location: urlOf(scope.address, context.item.path) };
  return Reply.json({ '@id': urlOf(scope.address, copy.path) }, { status: 201, headers });
}
