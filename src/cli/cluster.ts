import cluster, { type Worker } from 'node:cluster';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Readings } from '../http/metrics.ts';
import { PleachError } from '../kernel/errors.ts';
import type { Log } from '../kernel/log.ts';
import { ASK_FOR_READINGS, SEAT_VARIABLE, type Seat, type WorkerMessage } from './cluster-worker.ts';

const FIRST_PAUSE_MS = 250;
const LONGEST_PAUSE_MS = 30_000;
/** A worker that lived this long didn't die of what killed the one before it. */
const SETTLED_MS = 60_000;
const READINGS_WAIT_MS = 4000;

interface Child {
  readonly worker: Worker;
  /** The sites' URLs, or nothing where it ended before it was ready. */
  readonly ready: Promise<readonly string[] | undefined>;
  readonly ended: Promise<{ code: number | null; signal: string | null }>;
}

/** Keeps a number of copies of this command running. It serves nothing itself, and opens no database. */
export class Cluster {
  readonly #log: Log;
  readonly #children = new Set<Child>();
  readonly #serving = new Set<Worker>();
  readonly #stopping = new AbortController();

  constructor(log: Log) {
    this.#log = log;
  }

  /** The first starts alone, so a migration, the first password and a mistake in the options each come once. */
  async start(size: number): Promise<readonly string[]> {
    const urls = await this.#fill({ number: 1, isFirst: true });
    const others = Array.from({ length: size - 1 }, (_, index) => ({ number: index + 2, isFirst: false }));
    await Promise.all(others.map((seat) => this.#fill(seat)));
    return urls;
  }

  /** Tells whether every worker had finished its work. One that is still there after the timeout is killed. */
  async stop(timeoutMs: number): Promise<boolean> {
    this.#stopping.abort();
    const children = [...this.#children];
    const signalAll = (signal: NodeJS.Signals): void => {
      for (const { worker } of children) worker.process.kill(signal);
    };
    signalAll('SIGTERM');
    const timer = setTimeout(signalAll, timeoutMs, 'SIGKILL');
    const ends = await Promise.all(children.map((child) => child.ended));
    clearTimeout(timer);
    // One that dies of the signal had not begun to serve.
    return ends.every(({ code, signal }) => code === 0 || signal === 'SIGTERM' || signal === 'SIGINT');
  }

  /** A worker that doesn't answer is left out. */
  async readings(): Promise<Readings[]> {
    return Promise.all([...this.#serving].map(readingsOf));
  }

  async #fill(seat: Seat): Promise<readonly string[]> {
    if (this.#stopping.signal.aborted) return [];
    const child = this.#fork(seat);
    const urls = await child.ready;
    if (!urls) throw new PleachError('Unavailable', `Worker ${seat.number} ended before it was ready.`);
    void this.#keepFilled(seat.number, child);
    return urls;
  }

  /** The pause doubles while workers keep dying, and never gives up: the database may come back. */
  async #keepFilled(number: number, first: Child): Promise<void> {
    const { signal: stopping } = this.#stopping;
    let pauseMs = 0;
    for (let child = first; ; child = this.#fork({ number, isFirst: false })) {
      const born = performance.now();
      const end = await child.ended;
      if (stopping.aborted) return;
      if (performance.now() - born > SETTLED_MS) pauseMs = 0;
      pauseMs = Math.min(pauseMs * 2 || FIRST_PAUSE_MS, LONGEST_PAUSE_MS);
      this.#log.error({ worker: number, ...end, pauseMs }, 'A worker ended, and will be replaced');
      await sleep(pauseMs, undefined, { signal: stopping }).catch(() => {});
      if (stopping.aborted) return;
    }
  }

  #fork(seat: Seat): Child {
    const worker = cluster.fork({ [SEAT_VARIABLE]: JSON.stringify(seat) });
    // Such as a connection that is handed to a worker as it dies.
    worker.on('error', (error) =>
      this.#log.warn({ err: error, worker: seat.number }, "Can't reach a worker"),
    );
    const ended: Child['ended'] = new Promise((resolve) => {
      worker.process.once('close', (code, signal) => {
        this.#children.delete(child);
        this.#serving.delete(worker);
        resolve({ code, signal });
      });
    });
    const ready: Child['ready'] = new Promise((resolve) => {
      void ended.then(() => resolve(undefined));
      worker.on('message', (message: WorkerMessage) => {
        if (message.pleach !== 'ready') return;
        this.#log.info({ worker: seat.number, pid: worker.process.pid }, 'A worker is ready');
        this.#serving.add(worker);
        resolve(message.urls);
      });
    });
    const child = { worker, ready, ended };
    this.#children.add(child);
    return child;
  }
}

function readingsOf(worker: Worker): Promise<Readings> {
  return new Promise((resolve) => {
    const end = (readings: Readings): void => {
      clearTimeout(timer);
      worker.off('message', onMessage);
      resolve(readings);
    };
    const onMessage = (message: WorkerMessage): void => {
      if (message.pleach === 'readings') end(message.readings);
    };
    const timer = setTimeout(end, READINGS_WAIT_MS, []);
    worker.on('message', onMessage).send(ASK_FOR_READINGS, (error) => error && end([]));
  });
}
