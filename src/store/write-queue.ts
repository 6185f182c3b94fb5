import { StorageError } from '../kernel/errors.ts';

const LONGEST_WAIT_MS = 60_000;

/**
 * Runs one task at a time, in order. A task that waits too long is refused, which also ends the deadlock of
 * code that starts a second transaction from inside its first.
 */
export class WriteQueue {
  readonly #waiting = new Set<() => void>();
  #busy = false;

  async run<T>(task: () => Promise<T>): Promise<T> {
    if (this.#busy) await this.#turn();
    this.#busy = true;
    try {
      return await task();
    } finally {
      const [next] = this.#waiting;
      if (next) next();
      else this.#busy = false;
    }
  }

  #turn(): Promise<void> {
    return new Promise((resolve, reject) => {
      const start = (): void => {
        clearTimeout(timer);
        this.#waiting.delete(start);
        resolve();
      };
      const timer = setTimeout(() => {
        this.#waiting.delete(start);
        reject(new StorageError('An earlier write is taking too long. Nothing was changed.'));
      }, LONGEST_WAIT_MS);
      this.#waiting.add(start);
    });
  }
}
