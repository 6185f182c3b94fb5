// Runs in a thread that `ThreadConnection` has started.
import { parentPort, workerData } from 'node:worker_threads';
import { messageOf } from '../kernel/errors.ts';
import { type ConnectionOptions, connect, insideTransaction } from './sqlite-connection.ts';
import type { Answer, Order } from './sqlite-thread.ts';

const connection = connect(workerData as ConnectionOptions);

parentPort?.on('message', async (order: Order) => {
  if (order === 'close') return connection.close().finally(() => parentPort?.close());
  const execute = order.inTransaction ? insideTransaction(connection) : connection.execute;
  const outcome = await execute(order.text, order.parameters).then(
    (rows) => ({ rows }),
    (error: { code?: string }) => ({ fault: { message: messageOf(error), code: error.code } }),
  );
  parentPort?.postMessage({ ...outcome, inTransaction: connection.inTransaction() } satisfies Answer);
});
