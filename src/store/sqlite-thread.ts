import { once } from 'node:events';
import { extname } from 'node:path';
import { Worker } from 'node:worker_threads';
import { StorageError } from '../kernel/errors.ts';
import type { Execute } from './engine.ts';
import type { Connection, ConnectionOptions } from './sqlite-connection.ts';

export interface Statement {
  readonly text: string;
  readonly parameters?: readonly unknown[];
  /** It was sent inside a transaction, which a statement ahead of it may end by failing. */
  readonly inTransaction: boolean;
}

export type Order = Statement | 'close';

export interface Answer {
  readonly rows?: unknown[];
  readonly fault?: { readonly message: string; readonly code: string | undefined };
  readonly inTransaction: boolean;
}

/** A connection whose statements leave the event loop free. Its thread starts with the first, and again after a crash. */
export class ThreadConnection implements Connection {
  readonly #options: ConnectionOptions;
  /** Answers come in the order of their statements. */
  readonly #waiting: { resolve(rows: unknown[]): void; reject(error: Error): void }[] = [];
  #worker: Worker | undefined;
  #inTransaction = false;
  #isClosed = false;

  constructor(options: ConnectionOptions) {
    this.#options = options;
  }

  get backlog(): number {
    return this.#waiting.length;
  }

  readonly execute: Execute = (text, parameters) =>
    new Promise((resolve, reject) => {
      // A thread that started now would keep the process alive.
      if (this.#isClosed) throw new StorageError('The database has been closed.');
      this.#worker ??= this.#start();
      this.#worker.postMessage({ text, parameters, inTransaction: this.#inTransaction } satisfies Order);
      this.#waiting.push({ resolve, reject });
    });

  inTransaction(): boolean {
    return this.#inTransaction;
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    this.#worker?.postMessage('close' satisfies Order);
    if (this.#worker) await once(this.#worker, 'exit');
  }

  #start(): Worker {
    let cause: unknown;
    return startThread(this.#options)
      .on('message', ({ rows = [], fault, inTransaction }: Answer) => {
        this.#inTransaction = inTransaction;
        const caller = this.#waiting.shift();
        if (fault) caller?.reject(Object.assign(new Error(fault.message), { code: fault.code }));
        else caller?.resolve(rows);
      })
      .on('error', (error) => {
        cause = error;
      })
      .on('exit', () => {
        this.#worker = undefined;
        this.#inTransaction = false;
        const error = new StorageError("The database's thread has ended.", { cause });
        for (const caller of this.#waiting.splice(0)) caller.reject(error);
      });
  }
}

function startThread(workerData: ConnectionOptions): Worker {
  const extension = extname(import.meta.url);
  const main = new URL(`sqlite-thread-main${extension}`, import.meta.url);
  // Its objects are few and brief, and the default would let them take up tens of megabytes.
  const options = { workerData, execArgv: [], resourceLimits: { maxYoungGenerationSizeMb: 2 } };
  if (extension === '.js') return new Worker(main, options);

  // When Pleach runs from its source, a thread has to bring its own loader.
  const script = `import('tsx/esm/api').then((tsx) => (tsx.register(), import(${JSON.stringify(main.href)})))`;
  return new Worker(script, { ...options, eval: true });
}
