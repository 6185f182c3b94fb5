import { once } from 'node:events';
import { connect } from 'node:net';
import { expect, onTestFinished, test, vi } from 'vitest';
import { basic, freshStorage, ORIGIN, startSite } from '../harness.ts';
import { clientAt, logOf, pleach, serving, startGate } from './nodes.ts';
import { probe } from './probe.config.ts';
import { isListening, PATIENCE } from './processes.ts';

vi.setConfig({ testTimeout: 4 * PATIENCE.timeout });

function serve({ data, database }, args) {
  const node = pleach(['serve', '--port', '0', ...args], { PLEACH_DATA: data, PLEACH_DATABASE: database });
  onTestFinished(() => node.stop());
  return node;
}

const pidsOf = (node) => logOf(node).flatMap(({ msg, pid }) => (msg === 'A worker is ready' ? [pid] : []));
const readiness = async (node) => (await clientAt(node).get(`${ORIGIN}/_ready`)).status;

test('workers on SQLite share one site and one port, report their metrics, and are replaced', async () => {
  const storage = await freshStorage();
  onTestFinished(storage.remove);
  const node = await serving(serve({ data: storage.data }, ['--workers', '2', '--metrics-port', '0']));
  const passwords = [...node.stdout.matchAll(/not shown again: (\S+)/g)];
  expect([passwords.length, node.stdout.match(/Serving/g).length]).toEqual([1, 1]);

  const admin = clientAt(node, basic('admin', passwords[0][1]));
  const create = () => admin.post('/', { '@type': 'Document', title: 'Same' });
  const replies = await Promise.all(Array.from({ length: 20 }, create));
  expect(new Set(replies.map(({ body }) => body.id)).size).toBe(20);

  const scrape = async () =>
    (await fetch(`http://127.0.0.1:${/:(\d+)\/metrics/.exec(node.stdout)[1]}/metrics`)).text();
  const text = await scrape();
  const created = [
    ...text.matchAll(/^pleach_requests_total\{route="item",method="POST",status="201".*\} (\d+)/gm),
  ];
  expect([created.length, created.reduce((sum, [, count]) => sum + Number(count), 0)]).toEqual([2, 20]);
  expect(text).toMatch(/^nodejs_eventloop_lag_p99_seconds\{worker="2"\} \d/m);
  expect((await admin.get(`${ORIGIN}/metrics`)).status).toBe(404);

  process.kill(pidsOf(node)[1], 'SIGKILL');
  await node.until(() => logOf(node).some(({ signal }) => signal === 'SIGKILL'));
  expect((await admin.get('/same')).status).toBe(200);
  expect(await scrape()).toContain('worker="1"');
  await node.until(() => pidsOf(node).length === 3);
  expect(await scrape()).toContain('worker="2"');

  process.kill(pidsOf(node)[2], 'SIGKILL');
  const pauses = () => logOf(node).flatMap(({ pauseMs }) => pauseMs ?? []);
  await expect.poll(pauses, PATIENCE).toEqual([250, 500]);
  expect(await node.stop()).toBe(0);
  expect(await isListening(node.port)).toBe(false);
});

test('a stop fails readiness first, and then lets a request and a job in flight finish', async () => {
  const [site, gate] = [await startSite({ addons: [probe] }), await startGate()];
  const node = await serving(serve(site.storage, ['--workers', '2', '--stop-delay', '3']));
  const client = clientAt(node);
  expect(await readiness(node)).toBe(200);

  // Neither a connection that is kept alive nor one that was never used may hold the stop up.
  const inFlight = fetch(`http://127.0.0.1:${node.port}/Plone/@call?url=${gate.url}`);
  await once(
    connect(node.port, '127.0.0.1').on('error', () => {}),
    'connect',
  );
  await client.post('/@call', { url: gate.url });
  await expect.poll(gate.arrivals, PATIENCE).toBe(2);

  const ended = node.stop();
  // As a terminal or a service manager does, which signals every process of the group.
  for (const pid of pidsOf(node)) process.kill(pid, 'SIGINT');
  await expect.poll(() => readiness(node), PATIENCE).toBe(503);
  expect([(await client.get(`${ORIGIN}/_health`)).status, (await client.get('/')).status]).toEqual([
    200, 200,
  ]);
  await expect.poll(() => isListening(node.port), PATIENCE).toBe(false);

  gate.release();
  expect(await (await inFlight).json()).toBe('released');
  expect(await ended).toBe(0);
  expect(await site.instance.database.reader.execute("select id from jobs where name = 'call'")).toEqual([]);
});

test('a stop waits no longer than it was told, and a worker that cannot start ends the command', async () => {
  const [site, gate] = [await startSite({ addons: [probe] }), await startGate()];
  const node = await serving(serve(site.storage, ['--stop-timeout', '0.2']));

  const second = serve(site.storage, ['--workers', '3', '--port', String(node.port)]);
  expect([await second.ended, second.stderr.match(/another program uses the port/g).length]).toEqual([1, 1]);

  const stuck = clientAt(node)
    .get(`/@call?url=${gate.url}`)
    .catch((error) => error.code);
  await expect.poll(gate.arrivals, PATIENCE).toBe(1);
  expect([await node.stop(), await stuck]).toEqual([1, 'ECONNRESET']);
  expect(node.stderr).toContain('without waiting any longer');
});
