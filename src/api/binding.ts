import { PleachError } from '../kernel/errors.ts';
import type { Actor } from '../site/actor.ts';
import { refreshed, type Scope, transact } from '../site/scope.ts';

/** Ties the public API to a scope. The views that `as` makes share one place, so all see a change of set-up. */
export class Binding {
  readonly #place: { scope: Scope; readonly readOnly: boolean };
  readonly #actor: Actor;

  constructor(place: { scope: Scope; readonly readOnly: boolean }, actor: Actor = place.scope.actor) {
    this.#place = place;
    this.#actor = actor;
  }

  get scope(): Scope {
    return { ...this.#place.scope, actor: this.#actor };
  }

  /** The scope for an operation that writes. */
  get writing(): Scope {
    if (!this.#place.readOnly) return this.scope;
    throw new PleachError(
      'Misconfigured',
      'This code runs while something is being read, and so may not write.',
    );
  }

  as(actor: Actor): Binding {
    return new Binding(this.#place, actor);
  }

  async refresh(): Promise<void> {
    this.#place.scope = await refreshed(this.#place.scope);
  }

  async transact<T>(work: (binding: Binding) => Promise<T>): Promise<T> {
    const result = await transact(this.writing, (scope) => work(new Binding({ scope, readOnly: false })));
    await this.refresh();
    return result;
  }
}
