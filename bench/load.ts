import { execFile } from 'node:child_process';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

/** A path to request, and text that its reply must contain. */
export type Probe = readonly [path: string, expected: string];

export interface Workload {
  readonly name: string;
  readonly origin: string;
  readonly headers: Readonly<Record<string, string>>;
  readonly probes: readonly Probe[];
}

export interface Measurement {
  readonly perSecond: number;
  readonly p99Milliseconds: number;
}

const SCRIPT = fileURLToPath(new URL('spread.lua', import.meta.url));

/** Requests each path once and checks the reply, which also warms the server up. */
export async function checkReplies({ name, origin, headers, probes }: Workload): Promise<void> {
  for (const [path, expected] of probes) {
    const response = await fetch(origin + path, { headers });
    const text = await response.text();
    if (!response.ok || !text.includes(expected)) {
      throw new Error(`${name}: ${path} gave ${response.status}, and should contain ${expected}.`);
    }
  }
}

/** Runs wrk with 16 connections over all the paths. Any failed request fails the run. */
export async function measure(workload: Workload, seconds: number, directory: string): Promise<Measurement> {
  const pathsFile = join(directory, 'paths.txt');
  await writeFile(pathsFile, workload.probes.map(([path]) => path).join('\n'));
  const headers = Object.entries(workload.headers).flatMap(([name, value]) => ['-H', `${name}: ${value}`]);
  const args = ['-t1', '-c16', `-d${seconds}s`, '-s', SCRIPT, ...headers, workload.origin, '--', pathsFile];

  const { stdout } = await promisify(execFile)('wrk', args).catch((error) => {
    throw error.code === 'ENOENT' ? new Error('The benchmark needs wrk: apt-get install wrk') : error;
  });
  const result = JSON.parse(stdout.slice(stdout.indexOf('{')));
  if (result.errors > 0) throw new Error(`${workload.name}: ${result.errors} requests failed.`);
  return { perSecond: result.requests / (result.microseconds / 1e6), p99Milliseconds: result.p99 / 1000 };
}
