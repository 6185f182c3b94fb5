import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { checkInstance } from '../../src/maintenance/check.ts';
import { LOGIN_LIMITS } from '../../src/users/throttle.ts';
import { formOn, pngFile, submit } from '../editing/forms.ts';
import { ORIGIN, PASSWORD, startSite } from '../harness.ts';
import { clientAt, logOf, multipart, pleach, serving, startGate } from './nodes.ts';
import { probe } from './probe.config.ts';
import { PATIENCE } from './processes.ts';
import { startMoto, startPostgres, startProxy } from './servers.ts';

const BLOBS = 's3://pleach/nodes';
const stops = [];
/** `site` is this process's own view of the storage. Only `doomed` runs jobs at first. */
const cluster = {};

const kept = (server) => {
  stops.unshift(() => (server.stop ?? server.close)());
  return server;
};
const startNode = (name, args = []) => {
  const { storage } = cluster.site;
  const places = ['--data', join(storage.data, name), '--database', storage.database, '--blobs', BLOBS];
  return serving(
    kept(pleach(['serve', '--port', '0', '--access-log', 'on', ...places, ...args], cluster.variables)),
  );
};
const logIn = async (node, login) => {
  const { body } = await clientAt(node).post('/@login', { login, password: PASSWORD });
  return { authorization: `Bearer ${body.token}` };
};

beforeAll(async () => {
  kept(await startPostgres());
  const { variables } = kept(await startMoto());
  const users = { author: ['Member'], reviewer: ['Member'] };
  const site = kept(await startSite({ keep: true, addons: [probe], users, blobs: BLOBS, variables }));
  Object.assign(cluster, { site, variables });

  const [survivor, doomed] = await Promise.all([
    startNode('survivor', ['--jobs', 'off']),
    startNode('doomed'),
  ]);
  const proxy = kept(await startProxy([survivor.port, doomed.port]));
  const admin = await logIn(proxy, 'admin');
  Object.assign(cluster, { survivor, doomed, proxy, admin });
  Object.assign(cluster, { here: clientAt(survivor, admin), there: clientAt(doomed, admin) });
});

afterAll(async () => {
  for (const stop of stops) await stop();
});

test('a login holds on both nodes, and a revoked right or a logout holds on the other at once', async () => {
  const { here, survivor, doomed } = cluster;
  const login = await logIn(survivor, 'author');
  const statusesThere = async () => [
    (await clientAt(doomed, login).get('/plans')).status,
    (await clientAt(doomed, login).read('/@search?id=plans')).items_total,
    (await clientAt(doomed).get('/plans')).status,
  ];
  const share = (Reader) =>
    here.post('/plans/@sharing', { entries: [{ id: 'author', type: 'user', roles: { Reader } }] });

  await here.add('/plans', {}, { publish: true });
  expect(await statusesThere()).toEqual([200, 1, 200]);
  await here.post('/plans/@workflow/retract');
  expect(await statusesThere()).toEqual([401, 0, 401]);
  await share(true);
  expect(await statusesThere()).toEqual([200, 1, 401]);
  await share(false);
  expect(await statusesThere()).toEqual([401, 0, 401]);
  await share(true);
  expect(await statusesThere()).toEqual([200, 1, 401]);
  await clientAt(survivor, login).post('/@logout');
  expect(await statusesThere()).toEqual([401, 0, 401]);
});

test('wrong passwords add up over the nodes', async () => {
  const nodes = [cluster.survivor, cluster.doomed];
  const statuses = [];
  for (let count = 0; count < LOGIN_LIMITS.perNameAndClient + 2; count += 1)
    statuses.push(
      (await clientAt(nodes[count % 2]).post('/@login', { login: 'reviewer', password: 'wrong' })).status,
    );
  expect(statuses).toEqual([...Array(LOGIN_LIMITS.perNameAndClient).fill(401), 429, 429]);
});

test('a draft with an image, begun on one node, is saved on the other, and both scale it', async () => {
  const { here, there, site } = cluster;
  const draft = { _action: 'preview', title: 'Oak', image: await pngFile('oak.png') };
  await submit(here, await here.page('/++add++Image'), draft);
  const form = await there.page('/++add++Image');
  expect(formOn(form).data.get('title')).toBe('Oak');
  const { headers } = await submit(there, form);

  const { image } = await here.read(headers.location.replace(/\/view$/, ''));
  for (const node of [here, there]) {
    const scale = await node.get(image.scales.thumb.download);
    expect([scale.status, scale.headers['content-type']]).toEqual([200, 'image/png']);
    expect(scale.bytes.length).toBeLessThan(image.size);
  }
  for (const node of ['survivor', 'doomed'])
    expect(existsSync(join(site.storage.data, node, 'blobs'))).toBe(false);
});

test('an upload sends its parts to either node, and a range of it comes back through the proxy', async () => {
  const { here, there, proxy, admin } = cluster;
  const bytes = randomBytes(300_000);
  const tus = { 'tus-resumable': '1.0.0' };
  const plan = { ...tus, 'upload-length': bytes.length, 'upload-metadata': `filename ${btoa('parts.bin')}` };
  const { location } = (await here.post('/@tus-upload', undefined, plan)).headers;
  for (const [index, node] of [there, here, there].entries()) {
    const start = index * 100_000;
    const part = { ...tus, 'upload-offset': start, 'content-type': 'application/offset+octet-stream' };
    expect((await node.patch(location, bytes.subarray(start, start + 100_000), part)).status).toBe(204);
  }

  const range = await clientAt(proxy, admin).get('/parts.bin/@@download/file', {
    range: 'bytes=99990-200009',
  });
  expect([range.status, range.bytes.equals(bytes.subarray(99_990, 200_010))]).toEqual([206, true]);
});

test("one node's export is imported by the other, and the first knows how that went", async () => {
  const { here, there } = cluster;
  await here.add('/note.txt', {
    '@type': 'File',
    file: { data: btoa('Pears'), encoding: 'base64', filename: 'n.txt' },
  });
  const { bytes } = await here.post('/@export');
  await here.delete('/note.txt');

  const { body } = await there.post('/@import', ...(await multipart('file', new File([bytes], 'site.zip'))));
  expect(await here.read('/@import')).toMatchObject({
    status: 'success',
    file: 'site.zip',
    report: body.report,
  });
  expect((await here.get('/note.txt/@@download/file')).text).toBe('Pears');
});

test("an error on one node is in the other's list, and in its own log under the proxy's id", async () => {
  const { here, there, doomed, proxy } = cluster;
  expect((await there.get('/@fail?secret=quiet', { 'x-request-id': 'from-proxy' })).status).toBe(500);
  await expect
    .poll(async () => (await here.page('/@@error-log-form')).text, PATIENCE)
    .toContain('Out of quinces');
  expect(logOf(doomed).filter(({ requestId }) => requestId === 'from-proxy')).toMatchObject([
    { msg: 'A request failed' },
    { msg: 'Request', path: '/Plone/@fail', route: '@fail', status: 500, userId: 'admin' },
  ]);
  for (const secret of ['quiet', PASSWORD, cluster.admin.authorization.slice(7)])
    expect(doomed.stderr).not.toContain(secret);

  const forged = `${ORIGIN}/VirtualHostBase/https/example.org:443/Plone/VirtualHostRoot/`;
  expect([(await here.get(forged)).status, (await clientAt(proxy).get(forged)).status]).toEqual([200, 404]);
});

test(
  'a node that is killed under load loses no acknowledged write, and its job is taken up',
  async () => {
    const { site, here, doomed, survivor } = cluster;
    const client = clientAt(cluster.proxy, cluster.admin);
    const gate = await startGate();
    await here.post('/@call', { url: gate.url });
    await expect.poll(gate.arrivals, PATIENCE).toBe(1);

    /** By path: the last description that was acknowledged, and the file's text. */
    const acknowledged = new Map();
    const faults = [];
    let isOver = false;
    const isAcknowledged = ({ status, text }) => {
      // Only a write that the dead node had in hand may fail, and the proxy says so.
      if (status >= 300 && status !== 502) faults.push(`${status} ${text}`);
      return status < 300;
    };
    const writeAndRead = async (writer) => {
      for (let round = 0; !isOver; round += 1) {
        const id = `file-${writer}-${round}`;
        const file = { data: btoa(id), encoding: 'base64', filename: `${id}.bin` };
        if (!isAcknowledged(await client.post('/', { '@type': 'File', id, file }))) continue;
        acknowledged.set(id, {});
        if (!isAcknowledged(await client.patch(`/${id}`, { description: 'changed' }))) continue;
        acknowledged.set(id, { description: 'changed' });
        const { status, body } = await client.get(`/${id}`);
        if (body?.description !== 'changed') faults.push(`${status} on reading ${id} back`);
      }
    };
    const createdBy = (node) => logOf(node).filter(({ status }) => status === 201).length;
    const earlier = createdBy(doomed);

    const load = Promise.all([1, 2, 3, 4, 5, 6].map(writeAndRead));
    try {
      await expect.poll(() => createdBy(doomed) - earlier, PATIENCE).toBeGreaterThan(12);
      await doomed.stop('SIGKILL');
      const atKill = createdBy(survivor);
      await expect.poll(() => createdBy(survivor) - atKill, PATIENCE).toBeGreaterThan(24);
    } finally {
      isOver = true;
      await load;
    }

    const successor = clientAt(await startNode('successor'), cluster.admin);
    expect(faults).toEqual([]);
    expect(acknowledged.size).toBeGreaterThan(30);
    for (const [id, values] of acknowledged) {
      expect(await successor.read(`/${id}`)).toMatchObject(values);
      expect((await successor.get(`/${id}/@@download/file`)).text).toBe(id);
    }
    expect((await checkInstance(site.instance, {})).findings).toEqual([]);

    // Brings the end of the dead node's lease forward by a minute, in place of waiting for it.
    await site.instance.database.write((db) =>
      db.execute("update jobs set run_at = run_at - 60000 where name = 'call'"),
    );
    await expect.poll(gate.arrivals, PATIENCE).toBe(2);
    gate.release();
    const calls = () => site.instance.database.reader.execute("select id from jobs where name = 'call'");
    await expect.poll(calls, PATIENCE).toEqual([]);
  },
  2 * PATIENCE.timeout,
);
