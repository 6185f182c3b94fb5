import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';

export interface RunningServer {
  readonly origin: string;
  readonly pid: number | undefined;
  stop(): Promise<void>;
}

/** Starts a Node program, and waits until it prints the address that it serves on. */
export async function startServer(args: readonly string[]): Promise<RunningServer> {
  const child = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] });
  const exited = once(child, 'exit');
  for await (const line of createInterface({ input: child.stdout })) {
    const port = /^Serving http:\/\/[^:]+:(\d+)/.exec(line)?.[1];
    if (!port) continue;
    return {
      origin: `http://127.0.0.1:${port}`,
      pid: child.pid,
      async stop() {
        child.kill();
        await exited;
      },
    };
  }
  throw new Error(`${args.join(' ')} ended before it served.`);
}
