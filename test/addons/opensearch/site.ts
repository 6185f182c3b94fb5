import { once } from 'node:events';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, vi } from 'vitest';
import { runDueJobs } from '../../../src/jobs/worker.ts';
import { pathsOf, startSite } from '../../harness.ts';

/** A site with the add-on, under these variables and none of the machine's. */
export async function siteWithIndex(variables, options = {}) {
  for (const name of Object.keys(process.env))
    if (/^INDEX_|^(?:MAPPINGS|PREPROCESSINGS|ANALYSIS)_FILE$/.test(name)) vi.stubEnv(name, '');
  for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value);
  onTestFinished(() => void vi.unstubAllEnvs());

  const site = await startSite({ logLevel: 'silent', ...options });
  const { admin, visitor, instance, advanceClock } = site;
  expect((await admin.post('/@addons/pleach.opensearch/install')).status).toBe(204);
  const setPanel = async (values) =>
    expect((await admin.patch('/@controlpanels/opensearch', values)).status).toBe(204);
  await setPanel({ search_timeout: 30_000 });

  const runJobs = () => runDueJobs(instance);
  return {
    ...site,
    runJobs,
    setPanel,
    status: () => admin.read('/@search-index'),
    find: async (text, client = visitor) =>
      pathsOf(await client.read(`/@search?SearchableText=${encodeURIComponent(text)}`)),
    async afterAMinute() {
      advanceClock(61_000);
      await runJobs();
    },
  };
}

/** Gives its path. Anything but text or bytes is written as JSON. */
export async function fileWith(content) {
  const directory = await mkdtemp(join(tmpdir(), 'pleach-index-'));
  onTestFinished(() => rm(directory, { recursive: true }));
  const path = join(directory, 'file.json');
  const isRaw = typeof content === 'string' || Buffer.isBuffer(content);
  await writeFile(path, isRaw ? content : JSON.stringify(content, null, 2));
  return path;
}

export function textFile(text) {
  const data = Buffer.from(text).toString('base64');
  return {
    '@type': 'File',
    file: { data, encoding: 'base64', filename: 'notes.txt', 'content-type': 'text/plain' },
  };
}

/** On a free port of loopback, until the test ends. */
export async function listen(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close().closeAllConnections();
  });
  return server.address().port;
}
