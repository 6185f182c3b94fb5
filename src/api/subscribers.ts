import { textExtracted } from '../catalog/file-text.ts';
import * as events from '../content/events.ts';
import { listChoices, PleachError } from '../kernel/errors.ts';
import { own } from '../kernel/json.ts';
import type { Overriding } from '../kernel/registry.ts';
import { providedBy } from '../schema/content-type.ts';
import { type InterfaceRef, idOf } from '../schema/interfaces.ts';
import { reindexed } from '../setup/reconcile.ts';
import type { EventType, Subscriber } from '../site/events.ts';
import type { Scope } from '../site/scope.ts';
import { userCreated, userDeleted, userLoggedIn } from '../users/events.ts';
import type { User as StoredUser } from '../users/principal.ts';
import { type Content, toContent, type ValuesFor } from './content.ts';
import { type Site, writableSite } from './site.ts';
import { toUser, type User } from './users-api.ts';

/** What each event tells. One about a subtree fires once, for its top item. */
export interface Events<V> {
  /** Created, copied or imported. */
  added: { item: Content<V> };
  modified: { item: Content<V>; previous: Content<V>; changed: readonly string[] };
  /** Moved or renamed. `from` is the old path. */
  moved: { item: Content<V>; from: string };
  copied: { item: Content<V>; original: Content<V> };
  /** The item and its subtree are still there. */
  removing: { item: Content<V> };
  /** Back from the trash. */
  restored: { item: Content<V> };
  reordered: { item: Content<V> };
  shared: { item: Content<V> };
  transitioned: { item: Content<V>; transition: string; from: string | null; comment: string };
  /** The text of its files has been read. */
  textExtracted: { item: Content<V> };
  /** Types, workflows or permissions have changed, and with them perhaps the rights and text of any item. */
  reindexed: Record<string, never>;
  userCreated: { user: User };
  userDeleted: { user: User };
  userLoggedIn: { user: User };
}

type EventName = keyof Events<unknown>;

export interface SubscriberDefinition<Event extends EventName = EventName, For = InterfaceRef>
  extends Overriding {
  readonly name: string;
  readonly event: Event;
  /** Only for the items that provide this. */
  readonly for?: For;
  /** Runs inside the transaction as the actor, and cancels the operation by throwing. */
  handle(event: Events<ValuesFor<For>>[Event], site: Site): unknown;
}

export function subscriber<Event extends EventName, const For extends InterfaceRef = string>(
  definition: SubscriberDefinition<Event, For>,
): SubscriberDefinition {
  return definition as unknown as SubscriberDefinition;
}

interface Source<Payload = unknown> {
  readonly event: EventType<Payload>;
  tell(payload: Payload, scope: Scope): object | Promise<object>;
}

function aboutItem<Payload extends events.ItemEvent>(
  event: EventType<Payload>,
  details: (payload: Payload, scope: Scope) => object = () => ({}),
): Source<Payload> {
  return {
    event,
    tell: (payload, scope) => ({ item: toContent(scope, payload.item), ...details(payload, scope) }),
  };
}

function aboutUser(event: EventType<{ user: StoredUser }>): Source<{ user: StoredUser }> {
  return { event, tell: async ({ user }, scope) => ({ user: await toUser(scope, user) }) };
}

const SOURCES: Record<EventName, Source> = {
  added: aboutItem(events.itemAdded),
  modified: aboutItem(events.itemModified, ({ previous, changes }, scope) => ({
    previous: toContent(scope, previous),
    changed: Object.keys(changes),
  })),
  moved: aboutItem(events.itemMoved, ({ previous }) => ({ from: previous.path })),
  copied: aboutItem(events.itemCopied, ({ original }, scope) => ({ original: toContent(scope, original) })),
  removing: aboutItem(events.itemRemoving),
  restored: aboutItem(events.itemRestored),
  reordered: aboutItem(events.childrenReordered),
  shared: aboutItem(events.sharingChanged),
  transitioned: aboutItem(events.itemTransitioned, ({ transition, previous, comment }) => ({
    transition,
    from: previous.state,
    comment,
  })),
  textExtracted: aboutItem(textExtracted),
  reindexed: { event: reindexed, tell: () => ({}) },
  userCreated: aboutUser(userCreated),
  userDeleted: aboutUser(userDeleted),
  userLoggedIn: aboutUser(userLoggedIn),
};

export function toSubscriber(definition: SubscriberDefinition): Subscriber {
  const { name, overrides, for: target } = definition;
  const source = own(SOURCES, definition.event);
  if (!source) {
    const known = listChoices(Object.keys(SOURCES));
    throw new PleachError(
      'Misconfigured',
      `The subscriber '${name}' names an unknown event '${definition.event}'. Events: ${known}.`,
    );
  }

  return {
    name,
    overrides,
    event: source.event,
    async handle(payload, scope) {
      const { item } = payload as Partial<events.ItemEvent>;
      if (target && !(item && providedBy(scope.site.registry, item).includes(idOf(target)))) return;
      await definition.handle((await source.tell(payload, scope)) as never, writableSite(scope));
    },
  };
}
