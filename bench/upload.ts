// Measures the server's peak memory while it takes a 2 GiB upload, with a restart halfway. Linux only.
import { randomBytes } from 'node:crypto';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { randomPassword } from '../src/app/new-site.ts';
import { type RunningServer, startServer } from './servers.ts';

const MIB = 1024 ** 2;
const HALF = 1024 * MIB;

process.env.PLEACH_ADMIN_PASSWORD = randomPassword();
const headers = {
  authorization: `Basic ${btoa(`admin:${process.env.PLEACH_ADMIN_PASSWORD}`)}`,
  'tus-resumable': '1.0.0',
};
const directory = await mkdtemp(join(tmpdir(), 'pleach-bench-'));

try {
  let path = '';
  await withServer('First half', async ({ origin }) => {
    const plan = { 'upload-length': String(2 * HALF), 'upload-metadata': `filename ${btoa('large.bin')}` };
    const begun = await fetch(`${origin}/Plone/@tus-upload`, {
      method: 'POST',
      headers: { ...headers, ...plan },
    });
    path = new URL(String(begun.headers.get('location'))).pathname;
    await sendHalf(origin + path, 0);
  });
  await withServer('Second half, and making the item', async ({ origin }) => {
    await sendHalf(origin + path, HALF);
    const { file } = await (await fetch(`${origin}/Plone/++api++/large.bin`, { headers })).json();
    if (file.size !== 2 * HALF) throw new Error(`The file has ${file.size} bytes.`);
  });
} finally {
  await rm(directory, { recursive: true, force: true });
}

async function withServer(name: string, work: (server: RunningServer) => Promise<void>): Promise<void> {
  const server = await startServer(['bin/pleach.js', 'serve', '--port', '0', '--data', directory]);
  const peak = async (): Promise<number> =>
    Number(/VmHWM:\s+(\d+)/.exec(await readFile(`/proc/${server.pid}/status`, 'utf8'))?.[1]) / 1024;
  try {
    const before = await peak();
    await work(server);
    const after = await peak();
    console.log(
      `${name}: peak ${after.toFixed(0)} MiB, ${(after / before).toFixed(2)} times that at the start.`,
    );
  } finally {
    await server.stop();
  }
}

function sendHalf(url: string, offset: number): Promise<void> {
  const part = {
    'content-type': 'application/offset+octet-stream',
    'upload-offset': offset,
    'content-length': HALF,
  };
  return new Promise((resolve, reject) => {
    const sending = request(url, { method: 'PATCH', headers: { ...headers, ...part } }, (response) =>
      response.resume().statusCode === 204
        ? resolve()
        : reject(new Error(`A part got ${response.statusCode}.`)),
    );
    Readable.from(Array(HALF / MIB).fill(randomBytes(MIB))).pipe(sending.on('error', reject));
  });
}
