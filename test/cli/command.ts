import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { onTestFinished } from 'vitest';
import { freshStorage } from '../harness.ts';

export const PROJECT = join(import.meta.dirname, '../..');
const PLEACH = join(PROJECT, 'bin/pleach.js');

/** Runs a Node program to its end. */
export function runNode(args, options = {}) {
  return new Promise((resolve) => {
    execFile(process.execPath, args, options, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    );
  });
}

/** The built command line, on empty storage that is named by variables. It runs in the data directory unless told otherwise. */
export async function commandLine(variables = {}) {
  const storage = await freshStorage();
  const stops = [];
  onTestFinished(() => Promise.all(stops.map((stop) => stop())).then(storage.remove));
  const env = { ...process.env, PLEACH_DATA: storage.data, PLEACH_DATABASE: storage.database, ...variables };

  return {
    directory: storage.data,
    run: (args, cwd = storage.data) => runNode([PLEACH, ...args], { env, cwd }),

    async serve(args = [], cwd = storage.data) {
      const child = spawn(process.execPath, [PLEACH, 'serve', '--port', '0', ...args], {
        env,
        cwd,
        stdio: ['ignore', 'pipe', 'inherit'],
      });
      const exited = once(child, 'exit');
      const stop = async () => {
        child.kill();
        return (await exited)[0];
      };
      stops.push(stop);

      let output = '';
      for await (const line of createInterface({ input: child.stdout })) {
        output += `${line}\n`;
        const url = /^Serving (\S+)/.exec(line)?.[1];
        if (url) return { url: url.replace('localhost', '127.0.0.1'), output, stop };
      }
      throw new Error(`The server ended early: ${output}`);
    },
  };
}

export function getJson(url, credentials = undefined) {
  const authorization = credentials && { authorization: `Basic ${btoa(credentials)}` };
  return fetch(url, { headers: { accept: 'application/json', ...authorization } });
}
