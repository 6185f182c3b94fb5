import { createHash, randomBytes } from 'node:crypto';
import { mkdtemp, readdir, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { buffer, text } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { demandSoleDatabase } from '../../src/app/data-directory.ts';
import { openStorage } from '../../src/app/open.ts';
import { createLog } from '../../src/kernel/log.ts';
import { backUp } from '../../src/maintenance/backup.ts';
import { checkInstance } from '../../src/maintenance/check.ts';
import { dropUnusedBlobs } from '../../src/maintenance/clean-up.ts';
import { restore, withVerifiedBackup } from '../../src/maintenance/restore.ts';
import { S3Bucket } from '../../src/store/s3-bucket.ts';
import { filesInBucket } from '../../src/store/s3-files.ts';
import { s3Location } from '../../src/store/s3-location.ts';
import { freshStorage, startSite } from '../harness.ts';
import { freePort } from './processes.ts';
import { startMoto } from './servers.ts';

const DAY = 24 * 3_600_000;
const s3 = {};
const newPrefix = () => `s3://pleach/${randomBytes(4).toString('hex')}/site.one`;
const newFiles = () => filesInBucket(newPrefix(), s3.variables, s3.spool);

beforeAll(async () => {
  Object.assign(s3, await startMoto(), { spool: await mkdtemp(join(tmpdir(), 'pleach-spool-')) });
});
afterAll(() => Promise.all([s3.stop(), rm(s3.spool, { recursive: true })]));

/** Puts `meddle` between the store and the server. */
function onRequests(meddle) {
  const real = globalThis.fetch;
  const spy = vi.spyOn(globalThis, 'fetch');
  spy.mockImplementation((url, init) => meddle({ url, ...init }, () => real(url, init)));
  onTestFinished(() => spy.mockRestore());
}

test('a large stream goes up in bounded parts, past a failed request, and comes back whole or in a range', async () => {
  const { blobs } = newFiles();
  const bytes = randomBytes(17 * 2 ** 20);
  const sizes = [];
  onRequests(({ method, body }, send) => {
    if (method === 'PUT') sizes.push(body.length / 2 ** 20);
    return method === 'PUT' && sizes.length === 2 ? new Response('Slow down', { status: 503 }) : send();
  });

  const { hash, size } = await blobs.put(Readable.from([bytes.subarray(0, 5), bytes.subarray(5)]));
  expect([hash, size, sizes]).toEqual([
    createHash('sha256').update(bytes).digest('hex'),
    bytes.length,
    [8, 8, 8, 1],
  ]);
  expect((await buffer(await blobs.read(hash))).equals(bytes)).toBe(true);
  expect(await buffer(await blobs.read(hash, { start: 9, end: 12 }))).toEqual(bytes.subarray(9, 13));
  expect(await readdir(s3.spool)).toEqual([]);
});

test('an empty file is kept, a missing one is named, and a source that fails stores nothing', async () => {
  const { blobs } = newFiles();
  await expect(blobs.read('0'.repeat(64))).rejects.toMatchObject({ code: 'NotFound' });
  expect([await blobs.has('0'.repeat(64)), await blobs.has('../other')]).toEqual([false, false]);
  async function* broken() {
    yield Buffer.from('abc');
    throw new Error('Cut off');
  }
  await expect(blobs.put(broken())).rejects.toThrow('Cut off');
  expect(await text(await blobs.read((await blobs.put(Readable.from([]))).hash))).toBe('');
  expect(await blobs.sweep(() => false, Date.now() + DAY)).toEqual({ blobs: 1, bytes: 0 });
});

test("an upload's parts go without harm to another's", async () => {
  const { uploadParts } = newFiles();
  const [one, other] = ['a'.repeat(32), 'b'.repeat(32)];
  const { hash } = await uploadParts.of(one).put(Buffer.from('same'));
  await uploadParts.of(other).put(Buffer.from('same'));
  await uploadParts.remove(one);
  expect([await uploadParts.of(one).has(hash), await uploadParts.of(other).has(hash)]).toEqual([false, true]);
});

test('bytes that are put again just before a sweep deletes them are there afterwards', async () => {
  const { blobs } = newFiles();
  const { hash } = await blobs.put(Buffer.from('again'));
  let [again, hasLooked] = [undefined, false];
  onRequests(async ({ method, url }, send) => {
    if (method === 'DELETE' && !again) {
      again = blobs.put(Buffer.from('again'));
      await Promise.race([again, vi.waitUntil(() => hasLooked, { timeout: 20_000 })]);
    }
    const response = await send();
    hasLooked ||= method === 'HEAD' && url.pathname.includes('/sweeping/');
    return response;
  });

  expect((await blobs.sweep(() => false, Date.now() + DAY)).blobs).toBe(1);
  await again;
  expect(await text(await blobs.read(hash))).toBe('again');
});

test('a site moves into a bucket by its backup, and is backed up, checked and cleaned there', async () => {
  const local = await startSite();
  const file = { data: btoa('Pears'), encoding: 'base64', filename: 'n.txt' };
  await local.admin.add('/n.txt', { '@type': 'File', file });
  const zip = join(local.storage.data, 'site.zip');
  await backUp(local.instance, zip);

  const storage = { ...(await freshStorage()), blobs: newPrefix(), variables: s3.variables };
  onTestFinished(storage.remove);
  const opened = await openStorage({ ...storage, log: createLog('error') });
  await withVerifiedBackup(zip, (backup) => restore(opened, backup, { overwrite: false }));
  await opened.database.close();
  const { admin, instance } = await startSite({ storage });
  expect((await admin.get('/n.txt/@@download/file')).text).toBe('Pears');
  expect(await backUp(instance, zip)).toMatchObject({ blobs: 1, missingBlobs: [] });

  await instance.blobs.put(Buffer.from('unused'));
  // Pages of one key each, so that a listing has to go on. moto checks no signature.
  onRequests(({ url }, send) => {
    if (url.searchParams.has('list-type')) url.searchParams.set('max-keys', '1');
    return send();
  });
  expect(await dropUnusedBlobs(instance)).toEqual({ blobs: 0, bytes: 0 });
  const clock = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 2 * DAY);
  expect(await dropUnusedBlobs(instance).finally(() => clock.mockRestore())).toEqual({ blobs: 1, bytes: 6 });
  expect(await checkInstance(instance, {})).toMatchObject({ blobs: 1, findings: [] });

  const bucket = new S3Bucket(s3Location(storage.blobs, s3.variables));
  for await (const { key } of bucket.list('blobs/')) await bucket.delete(key);
  expect((await checkInstance(instance, {})).findings[0].message).toContain('is missing');

  await demandSoleDatabase(storage);
  await expect(demandSoleDatabase({ ...storage, data: 'other', database: undefined })).rejects.toThrow(
    'has used this bucket too',
  );
});

test('a mistake in the settings is named, without the secret', async () => {
  const closed = { ...s3.variables, AWS_ENDPOINT_URL: `http://127.0.0.1:${await freePort()}` };
  for (const [url, variables, cause] of [
    ['/var/blobs', s3.variables, 'takes s3://bucket'],
    ['s3://pleach/../other', s3.variables, 'takes s3://bucket'],
    ['s3://pleach', { ...s3.variables, AWS_SECRET_ACCESS_KEY: '' }, 'needs AWS_ACCESS_KEY_ID'],
    ['s3://pleach', { ...s3.variables, AWS_ENDPOINT_URL: '127.0.0.1' }, 'must start with https://'],
    ['s3://absent', s3.variables, 's3://absent answered 404, NoSuchBucket'],
    ['s3://pleach', closed, "Can't reach s3://pleach: connect ECONNREFUSED"],
  ]) {
    const { message } = await startSite({ blobs: url, variables }).catch((error) => error);
    expect(message).toContain(cause);
    expect(message).not.toContain(s3.variables.AWS_SECRET_ACCESS_KEY);
  }
});
