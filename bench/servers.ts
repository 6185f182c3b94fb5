import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createInterface } from 'node:readline';

export interface RunningServer {
  readonly origin: string;
  readonly pid: number | undefined;
  stop(): Promise<void>;
}

type Variables = Readonly<Record<string, string>>;

/** Starts a Node program, and waits until it prints the address that it serves on. */
export function startServer(args: readonly string[], variables: Variables = {}): Promise<RunningServer> {
  return startProgram(process.execPath, args, variables);
}

export async function startProgram(
  program: string,
  args: readonly string[],
  variables: Variables = {},
): Promise<RunningServer> {
  const env = { ...process.env, ...variables };
  const child = spawn(program, args, { env, stdio: ['ignore', 'pipe', 'inherit'] });
  const exited = once(child, 'exit');
  const stop = async (): Promise<void> => {
    child.kill();
    await exited;
  };

  let output = '';
  for await (const line of createInterface({ input: child.stdout })) {
    output += `${line}\n`;
    const port = /^Serving (?:on )?http:\/\/[^:]+:(\d+)/.exec(line)?.[1];
    if (!port) continue;
    // A pipe that nobody reads would stop the server once it is full.
    setImmediate(() => child.stdout.resume());
    return { origin: `http://127.0.0.1:${port}`, pid: child.pid, stop };
  }
  throw new Error(`${program} ${args.join(' ')} ended before it served.\n${output}`);
}

/** The resident set of the process with all its threads. Linux only. */
export async function residentMegabytes({ pid }: RunningServer): Promise<number> {
  const status = await readFile(`/proc/${pid}/status`, 'utf8');
  return (Number(/VmRSS:\s+(\d+)/.exec(status)?.[1]) * 1024) / 1e6;
}
