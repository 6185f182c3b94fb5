// The process that reads one file: its bytes come on standard input, and an `Extraction` goes back as a message.
import { once } from 'node:events';
import { buffer } from 'node:stream/consumers';
import { Worker } from 'node:worker_threads';
import { messageOf } from '../kernel/errors.ts';
import type { Extraction, Order } from './extract.ts';
import { readText } from './readers/read.ts';

/**
 * V8's own limit doesn't count buffers, and a busy reader can't watch itself, so a thread does. It also ends a
 * process whose parent has died.
 */
const WATCHDOG = `
  const { memoryBytes, parent } = require('node:worker_threads').workerData;
  setInterval(() => {
    if (process.memoryUsage.rss() > memoryBytes || process.ppid !== parent) process.kill(process.pid, 'SIGKILL');
  }, 10);
`;

const { format, memoryBytes } = JSON.parse(process.argv[2] ?? '') as Order;
const workerData = { memoryBytes, parent: process.ppid };
await once(new Worker(WATCHDOG, { eval: true, execArgv: [], workerData }), 'online');

const extraction = await readText(await buffer(process.stdin), format).then(
  (text): Extraction => ({ text }),
  (error: unknown): Extraction => ({ text: '', fault: messageOf(error) }),
);
process.send?.(extraction, () => process.exit());
