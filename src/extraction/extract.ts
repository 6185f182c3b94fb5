import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { extname } from 'node:path';
import type { Readable } from 'node:stream';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { FileFormat } from '../catalog/file-format.ts';
import { LIMITS } from '../kernel/limits.ts';

export interface Extraction {
  readonly text: string;
  /** Why the file has no text. Another try would end the same way. */
  readonly fault?: string;
}

export interface Order {
  readonly format: FileFormat;
  readonly seconds?: number;
  readonly memoryBytes?: number;
}

/** Reads a file in a process of its own, which is ended at the limits. It throws only where the file isn't to blame. */
export async function extractText(bytes: Readable, order: Order): Promise<Extraction> {
  const { format, seconds = LIMITS.extractionSeconds, memoryBytes = LIMITS.extractionMemoryBytes } = order;
  const child = startChild({ format, memoryBytes });
  let outcome: Extraction | undefined;
  child.once('message', (message) => {
    outcome = message as Extraction;
  });
  const timer = setTimeout(() => {
    outcome ??= { text: '', fault: `Reading it takes more than ${seconds} s.` };
    child.kill('SIGKILL');
  }, seconds * 1000);

  try {
    bytes.once('error', (error) => child.emit('error', error));
    // A child that has met a limit takes no more bytes, and its end says why.
    if (child.stdin) bytes.pipe(child.stdin).on('error', () => bytes.destroy());
    const [code, signal] = await once(child, 'close');
    if (outcome) return outcome;
    if (signal === 'SIGKILL' || signal === 'SIGABRT') {
      return { text: '', fault: `Reading it takes more than ${memoryBytes} bytes of memory.` };
    }
    throw new Error(`The process that reads files ended with ${signal ?? `status ${code}`}.`);
  } finally {
    clearTimeout(timer);
    bytes.destroy();
    child.kill('SIGKILL');
  }
}

/** It gets none of the server's variables, which hold secrets. */
function startChild(order: Order): ChildProcess {
  const extension = extname(import.meta.url);
  const fromSource = (): string[] => [
    '--import',
    pathToFileURL(createRequire(import.meta.url).resolve('tsx')).href,
  ];
  return fork(fileURLToPath(new URL(`child${extension}`, import.meta.url)), [JSON.stringify(order)], {
    execArgv: extension === '.ts' ? fromSource() : [],
    env: {},
    stdio: ['pipe', 'ignore', 'ignore', 'ipc'],
  });
}
