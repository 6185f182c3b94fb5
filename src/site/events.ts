import { extensionPoint, type Overriding, type Registry } from '../kernel/registry.ts';
import type { SetupEntry } from '../store/sites.ts';
import type { Scope } from './scope.ts';

/** Something that operations announce. */
export interface EventType<Payload> {
  readonly name: string;
  /** Never set. It carries the type of the payload. */
  readonly inferredPayload?: Payload;
}

/** Runs inside the transaction, and cancels it by throwing. Effects on the outside world belong in a job. */
export interface Subscriber<Payload = unknown> extends Overriding {
  readonly name: string;
  readonly event: EventType<Payload>;
  handle(payload: Payload, scope: Scope): void | Promise<void>;
}

export const subscriberPoint = extensionPoint<Subscriber>('subscriber', (subscriber) => subscriber.name);

export function defineEvent<Payload>(name: string): EventType<Payload> {
  return { name };
}

/** Settings, definitions or add-ons have changed. */
export const setupChanged = defineEvent<{ readonly entries: readonly SetupEntry[] }>('setup changed');

export async function emit<Payload>(
  scope: Scope,
  event: EventType<Payload>,
  payload: Payload,
): Promise<void> {
  for (const subscriber of scope.site.registry.derive(subscribersByEvent).get(event.name) ?? []) {
    await subscriber.handle(payload, scope);
  }
}

function subscribersByEvent(registry: Registry): Map<string, Subscriber[]> {
  const byEvent = new Map<string, Subscriber[]>();
  for (const subscriber of registry.all(subscriberPoint)) {
    byEvent.set(subscriber.event.name, [...(byEvent.get(subscriber.event.name) ?? []), subscriber]);
  }
  return byEvent;
}
