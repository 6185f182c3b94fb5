import * as content from '../content/events.ts';
import { locateWith } from '../content/locate.ts';
import { ROOT_PATH } from '../kernel/paths.ts';
import { MANAGE_PORTAL } from '../security/permissions.ts';
import { type EventType, type Subscriber, setupChanged } from '../site/events.ts';
import type { Scope } from '../site/scope.ts';
import { type AuditEntry, type AuditFilter, insertAudit, searchAudit } from '../store/audit.ts';
import type { AccessRules, FullItem, Values } from '../store/item.ts';
import * as users from '../users/events.ts';

/** What an undo needs to know of each action on an item. */
export interface Before {
  added: null;
  restored: null;
  deleted: null;
  modified: { readonly values: Values; readonly layout: string | undefined };
  moved: { readonly parentUid: string; readonly name: string; readonly position: number };
  reordered: { readonly order: readonly number[] };
  shared: { readonly rules: AccessRules };
  transitioned: { readonly state: string | null; readonly dates: Values };
}

type Facts = Pick<AuditEntry, 'action' | 'subject'> & {
  readonly path?: string;
  readonly detail?: string;
  readonly before?: unknown;
};

/** Who did what, newest first. It names fields and settings, and never their values. */
export async function readAudit(
  scope: Scope,
  filter: AuditFilter,
  page: { readonly start: number; readonly size: number },
): Promise<{ entries: AuditEntry[]; total: number }> {
  await locateWith(scope, MANAGE_PORTAL, ROOT_PATH);
  return searchAudit(scope.db, scope.site.id, filter, page);
}

export const principalSubject = (id: string): string => `principal:${id}`;

export const auditors: readonly Subscriber[] = [
  // A copy is one entry however large it is, and an import's items would drown the log.
  auditor(content.itemAdded, ({ item, cause }) =>
    cause === 'created' ? onItem('added', item, null) : undefined,
  ),
  auditor(content.itemCopied, ({ item, original }) =>
    onItem('added', item, null, `copied from ${original.path}`),
  ),
  auditor(content.itemRestored, ({ item }) => onItem('restored', item, null)),
  auditor(content.itemRemoving, ({ item }) => onItem('deleted', item, null)),
  auditor(content.itemModified, ({ item, previous, changes, cause }) => {
    const names = Object.keys(changes).filter((name) => name in item.values);
    const before = { values: pick(previous.values, names), layout: previous.properties.layout };
    if (cause === 'imported') return { action: 'overwritten', subject: item.uid, path: item.path };
    return onItem('modified', item, before, names.join(', '));
  }),
  auditor(content.itemMoved, ({ item, previous: { name, position, path }, previousParent }) =>
    onItem('moved', item, { parentUid: previousParent.uid, name, position }, `from ${path}`),
  ),
  auditor(content.childrenReordered, ({ item, previousOrder }) =>
    onItem('reordered', item, { order: previousOrder }),
  ),
  auditor(content.sharingChanged, ({ item, previous }) =>
    onItem('shared', item, { rules: previous.rules }, describeSharing(previous.rules, item.rules)),
  ),
  auditor(content.itemTransitioned, ({ item, previous, transition }) => {
    const before = { state: previous.state, dates: pick(previous.values, ['effective', 'expires']) };
    return onItem('transitioned', item, before, `${transition}: ${previous.state} to ${item.state}`);
  }),
  auditor(content.trashPurged, ({ entry }) => ({ action: 'purged', subject: entry.uid, path: entry.path })),

  auditor(users.userCreated, ({ user }) => onPrincipal('user added', user)),
  auditor(users.userUpdated, ({ user }) => onPrincipal('user changed', user)),
  auditor(users.userDeleted, ({ user }) => onPrincipal('user deleted', user)),
  auditor(users.passwordChanged, ({ user }) => onPrincipal('password changed', user)),
  auditor(users.groupCreated, ({ group }) => onPrincipal('group added', group)),
  auditor(users.groupUpdated, ({ group }) => onPrincipal('group changed', group)),
  auditor(users.groupDeleted, ({ group }) => onPrincipal('group deleted', group)),
  auditor(setupChanged, ({ entries }) => {
    const names = entries
      .filter(({ kind }) => kind !== 'fingerprint')
      .map(({ kind, key }) => `${kind} ${key}`);
    return names.length > 0 ? { action: 'set up', subject: 'setup', detail: names.join(', ') } : undefined;
  }),
];

function auditor<Payload>(
  event: EventType<Payload>,
  tell: (payload: Payload) => Facts | undefined,
): Subscriber<Payload> {
  return {
    name: `pleach.audit ${event.name}`,
    event,
    async handle(payload, { db, site, actor }) {
      const facts = tell(payload);
      if (!facts) return;
      const { action, subject, path = null, detail = '' } = facts;
      const before = facts.before === undefined ? null : JSON.stringify(facts.before);
      const when = { change: site.changes, time: site.instance.now() };
      await insertAudit(db, {
        siteId: site.id,
        ...when,
        actor: actor.id,
        action,
        subject,
        path,
        detail,
        before,
      });
    },
  };
}

function onItem<Action extends keyof Before>(
  action: Action,
  item: FullItem,
  before: Before[Action],
  detail?: string,
): Facts {
  return { action, subject: item.uid, path: item.path, before, detail };
}

function onPrincipal(
  action: string,
  principal: { id: string; roles: readonly string[]; groups: readonly string[] },
): Facts {
  const { id, roles, groups } = principal;
  return {
    action,
    subject: principalSubject(id),
    detail: `${id}; roles: ${roles.join(', ')}; groups: ${groups.join(', ')}`,
  };
}

/** Each value in a list of one, or an empty list where the field had none, since JSON has no undefined. */
function pick(values: Values, names: readonly string[]): Values {
  return Object.fromEntries(names.map((name) => [name, name in values ? [values[name]] : []]));
}

function describeSharing(before: AccessRules, after: AccessRules): string {
  const grantsIn = ({ localRoles = {}, blockInheritance }: AccessRules): string[] => [
    ...Object.entries(localRoles).flatMap(([id, roles]) => roles.map((role) => `${role} for ${id}`)),
    ...(blockInheritance ? ['blocked inheritance'] : []),
  ];
  const [old, now] = [new Set(grantsIn(before)), new Set(grantsIn(after))];
  const marked = (sign: string, these: Set<string>, not: Set<string>): string[] =>
    [...these].filter((grant) => !not.has(grant)).map((grant) => `${sign}${grant}`);
  return [...marked('+', now, old), ...marked('-', old, now)].join(', ');
}
