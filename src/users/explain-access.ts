import { type ItemRef, locateWith } from '../content/locate.ts';
import { PleachError } from '../kernel/errors.ts';
import { own } from '../kernel/json.ts';
import { can } from '../security/check.ts';
import { DELEGATE_ROLES, siteRolesFor } from '../security/permissions.ts';
import { ANONYMOUS } from '../site/actor.ts';
import type { Scope } from '../site/scope.ts';
import type { FullItem } from '../store/item.ts';
import { readFullItems } from '../store/read-items.ts';
import { managedPermissions } from '../workflow/binding.ts';
import { actorOf } from './actors.ts';
import { loadPrincipals, type Principal } from './principal.ts';

/** One way in which someone has a role at an item. */
export interface Ground {
  readonly role: string;
  /** The group that it comes through. */
  readonly through?: Principal;
  /** Where it was granted. Site-wide unless given. */
  readonly at?: FullItem;
}

export interface Verdict {
  readonly permission: string;
  readonly isAllowed: boolean;
  /** Those that hold the permission at the item. */
  readonly roles: readonly string[];
  /** The nearest item whose state or own setting decides that. Absent where only the site's role map does. */
  readonly decidedBy?: { readonly item: FullItem; readonly byState: boolean };
  readonly grounds: readonly Ground[];
  /** Grants further up that would do, if `blockedAt` didn't stop them. */
  readonly blocked: readonly Ground[];
  readonly blockedAt?: FullItem;
}

export interface Question {
  readonly item: ItemRef;
  /** A user or a group, or null for a visitor. */
  readonly principal: string | null;
  readonly permissions: readonly string[];
}

/** Why someone holds permissions at an item or not, for those who may share it. It may name ancestors that they can't view. */
export async function explainAccess(
  scope: Scope,
  question: Question,
): Promise<{ who?: Principal; verdicts: Verdict[] }> {
  const { db, site } = scope;
  const { item, ancestors } = await locateWith(scope, DELEGATE_ROLES, question.item);
  const [who] = question.principal === null ? [] : await loadPrincipals(scope, [question.principal]);
  if (question.principal !== null && !who) {
    throw new PleachError('NotFound', `There is no user or group '${question.principal}'.`);
  }

  const above = await readFullItems(
    db,
    site.id,
    'id',
    ancestors.map(({ id }) => id),
  );
  const upward = [item, ...above.sort((a, b) => b.depth - a.depth)];
  const blockedAt = upward.find(({ rules }) => rules.blockInheritance);
  const held = await groundsOf(scope, who, upward);
  const reaches = ({ at }: Ground): boolean => !at || !blockedAt || at.depth >= blockedAt.depth;

  const verdicts = question.permissions.map((permission): Verdict => {
    const setting = own(item.access.permissions, permission);
    const inherited = (setting?.acquire ?? true) ? siteRolesFor(site.registry, permission) : [];
    const roles = [...new Set([...(setting?.roles ?? []), ...inherited])];
    const fitting = held.filter(({ role }) => roles.includes(role));
    return {
      permission,
      isAllowed: can({ site, actor: who ? actorOf(who) : ANONYMOUS }, permission, item),
      roles,
      decidedBy: deciderOf(scope, upward, permission),
      grounds: fitting.filter(reaches),
      blocked: fitting.filter((ground) => !reaches(ground)),
      blockedAt,
    };
  });
  return { who, verdicts };
}

async function groundsOf(
  scope: Scope,
  who: Principal | undefined,
  upward: readonly FullItem[],
): Promise<Ground[]> {
  if (!who) return [{ role: 'Anonymous' }];
  const groups = await loadPrincipals(
    scope,
    actorOf(who).principals.filter((id) => id !== who.id),
  );
  const ofEach = [who, ...groups].flatMap((holder) => {
    const through = holder === who ? undefined : holder;
    return [
      ...holder.roles.map((role) => ({ role, through })),
      ...upward.flatMap(
        (at) => own(at.rules.localRoles, holder.id)?.map((role) => ({ role, through, at })) ?? [],
      ),
    ];
  });
  return [{ role: 'Anonymous' }, { role: 'Authenticated' }, ...ofEach];
}

function deciderOf({ site }: Scope, upward: readonly FullItem[], permission: string): Verdict['decidedBy'] {
  for (const item of upward) {
    if (own(managedPermissions(site, item), permission)) return { item, byState: true };
    if (own(item.rules.permissions, permission)) return { item, byState: false };
  }
  return undefined;
}
