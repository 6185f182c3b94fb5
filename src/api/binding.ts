import { PleachError } from '../kernel/errors.ts';
import type { Actor } from '../site/actor.ts';
import type { Address } from '../site/address.ts';
import { caughtUp, refreshed, type Scope, transact } from '../site/scope.ts';
import { WriteQueue } from '../store/write-queue.ts';
import { refuseDeadlock, watchForDeadlock } from './deadlock.ts';

interface Place {
  scope: Scope;
  readonly readOnly: boolean;
  writes?: WriteQueue;
}

/** Ties the public API to a scope. The views that `as` makes share one place, so all see a change of set-up. */
export class Binding {
  readonly #place: Place;
  readonly #actor: Actor;
  readonly #address: Address;

  constructor(place: Place, actor: Actor = place.scope.actor, address: Address = place.scope.address) {
    this.#place = place;
    this.#actor = actor;
    this.#address = address;
  }

  get scope(): Scope {
    return { ...caughtUp(this.#place.scope), actor: this.#actor, address: this.#address };
  }

  as(actor: Actor): Binding {
    return new Binding(this.#place, actor, this.#address);
  }

  at(address: Address): Binding {
    return new Binding(this.#place, this.#actor, address);
  }

  async refresh(): Promise<void> {
    this.#place.scope = await refreshed(this.#place.scope);
  }

  /** Runs an operation that writes. It, or a subscriber, may change the set-up. */
  async write<T>(operation: (scope: Scope) => Promise<T>): Promise<T> {
    const place = this.#place;
    if (place.readOnly) {
      throw new PleachError(
        'Misconfigured',
        'This code runs while something is being read, and so may not write.',
      );
    }
    refuseDeadlock(place);
    if (place.scope.db.transaction) {
      // Operations that overlap, as under Promise.all, would roll back each other's savepoints.
      place.writes ??= new WriteQueue();
      return place.writes.run(() => operation(this.scope));
    }
    const result = await operation(this.scope);
    await this.refresh();
    return result;
  }

  transact<T>(work: (binding: Binding) => Promise<T>): Promise<T> {
    return this.write((outer) =>
      transact(outer, (scope) =>
        watchForDeadlock(this.#place, () => work(new Binding({ scope, readOnly: false }))),
      ),
    );
  }
}
