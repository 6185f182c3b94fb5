import { keysOfActor } from '../security/access-list.ts';
import { siteRolesFor } from '../security/permissions.ts';
import type { Scope } from '../site/scope.ts';
import type { Audience } from '../store/children.ts';
import { anyOf, type Condition } from '../store/conditions.ts';
import { replyFootprint } from '../store/footprint.ts';

export const ACCESS_INACTIVE = 'Access inactive portal content';

/**
 * What listings show the actor: what they may view, and outside its dates only if they may edit it too. A
 * site-wide role with `ACCESS_INACTIVE` lifts the dates. A local role does not, beyond what it may edit.
 */
export function audienceOf({ site, actor, db }: Scope, includeInactive = false): Audience {
  if (actor.isSystem) return {};
  replyFootprint(db)?.followDates();
  const keys = keysOfActor(actor);
  const seesInactive =
    includeInactive ||
    siteRolesFor(site.registry, ACCESS_INACTIVE).some((role) => actor.roles.includes(role));
  return seesInactive ? { keys } : { keys, activeAt: site.instance.now() };
}

export function audienceConditions({ keys, activeAt }: Audience): Condition[] {
  if (!keys) return [];
  const viewable: Condition = { kind: 'viewable', keys };
  if (activeAt === undefined) return [viewable];
  return [
    viewable,
    anyOf([
      { kind: 'active', at: activeAt },
      { kind: 'editable', keys },
    ]),
  ];
}
