import { type Registration, register } from '../kernel/registry.ts';
import { type Subscriber, subscriberPoint } from '../site/events.ts';
import { changeSetup } from '../site/scope.ts';
import { groupDeleted } from '../users/events.ts';
import { portletTypePoint } from './definitions.ts';
import { siteEntry, sitePortlets } from './places.ts';
import { stockPortletTypes } from './stock-types.ts';

/** A later group with the same id must not get what was meant for this one. */
const forgetGroup: Subscriber<{ group: { readonly id: string } }> = {
  name: 'portlets of a deleted group',
  event: groupDeleted,
  async handle({ group }, scope) {
    const place = { category: 'group', key: group.id } as const;
    if (sitePortlets(scope.site, place)) await changeSetup(scope, [siteEntry(place, undefined)]);
  },
};

export const portletRegistrations: readonly Registration[] = [
  ...register(portletTypePoint, stockPortletTypes),
  ...register<Subscriber>(subscriberPoint, [forgetGroup]),
];
