import { execFile } from 'node:child_process';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { Client } from './client.ts';

export interface Load {
  readonly client: Client;
  /** Sent in turn, over and over. One with a body is a POST. */
  readonly requests: readonly { readonly path: string; readonly body?: unknown }[];
  readonly connections: number;
  readonly seconds: number;
}

export interface Outcome {
  readonly succeeded: number;
  /** Answered with a status of 400 or more. */
  readonly refused: number;
  readonly perSecond: number;
  /** In milliseconds, as is `slowest`. */
  readonly p99: number;
  readonly slowest: number;
}

const SCRIPT = join(import.meta.dirname, 'spread.lua');

/** A request that gets no answer fails the run. */
export async function runWrk({ client, requests, connections, seconds }: Load): Promise<Outcome> {
  const directory = await mkdtemp(join(tmpdir(), 'pleach-wrk-'));
  const file = join(directory, 'requests.txt');
  const { origin, pathname } = new URL(client.siteUrl);
  const lines = requests.map(({ path, body }) => pathname + path + (body ? `\t${JSON.stringify(body)}` : ''));
  await writeFile(file, lines.join('\n'));

  const headers = Object.entries(client.headers).flatMap(([name, value]) => ['-H', `${name}: ${value}`]);
  const shape = ['-t1', `-c${connections}`, `-d${seconds}s`, '--timeout', '60s'];
  const { stdout } = await promisify(execFile)('wrk', [
    ...shape,
    ...headers,
    '-s',
    SCRIPT,
    origin,
    '--',
    file,
  ])
    .catch((error) => {
      throw error.code === 'ENOENT' ? new Error('The benchmark needs wrk: apt-get install wrk') : error;
    })
    .finally(() => rm(directory, { recursive: true }));

  const result = JSON.parse(stdout.slice(stdout.indexOf('{')));
  if (result.lost > 0) throw new Error(`${client.siteUrl} left ${result.lost} requests unanswered.`);
  const succeeded = result.requests - result.refused;
  return {
    succeeded,
    refused: result.refused,
    perSecond: succeeded / (result.microseconds / 1e6),
    p99: result.p99 / 1000,
    slowest: result.slowest / 1000,
  };
}
