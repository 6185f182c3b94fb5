import { expect, test, vi } from 'vitest';
import { noteError, recentErrors } from '../../src/http/error-log.ts';
import { forgetEndedWindows, takeAllowance } from '../../src/site/rate-limit.ts';
import { startSite } from '../harness.ts';

test('two processes share one allowance, whose window ends by itself and leaves no trace', async () => {
  let time = Date.now();
  const one = await startSite({ now: () => time });
  const other = await startSite({ now: () => time, storage: one.storage });
  const scopes = [await one.scope(), await other.scope()];
  const limit = { key: 'vote 192.0.2.1', allowance: 5, windowMs: 60_000 };
  const stored = () => one.instance.database.reader.execute('select * from rate_limits');

  const verdicts = await Promise.all(
    Array.from({ length: 12 }, (_, n) => takeAllowance(scopes[n % 2], limit)),
  );
  expect(verdicts.filter(({ isAllowed }) => isAllowed)).toHaveLength(5);
  expect(JSON.stringify(await stored())).not.toContain('192.0.2.1');
  expect((await one.scope()).site.changes).toBe(scopes[0].site.changes);

  time += 59_000;
  expect(await takeAllowance(scopes[0], limit)).toEqual({ isAllowed: false, remaining: 0, resetsInMs: 1000 });
  time += 1000;
  expect(await takeAllowance(scopes[1], limit)).toEqual({
    isAllowed: true,
    remaining: 4,
    resetsInMs: 60_000,
  });
  await expect(takeAllowance(scopes[0], { ...limit, windowMs: 0.5 })).rejects.toThrow(
    'whole numbers above 0',
  );

  await forgetEndedWindows(one.instance);
  expect(await stored()).toHaveLength(1);
  time += 61_000;
  await forgetEndedWindows(one.instance);
  expect(await stored()).toEqual([]);
});

test("every process sees the latest errors, and one that can't be stored stays with its own", async () => {
  const one = await startSite();
  const other = await startSite({ storage: one.storage });
  const [{ site: here }, { site: there }] = [await one.scope(), await other.scope()];
  const messagesAt = async (site) => (await recentErrors(site)).map(({ message }) => message);
  const fail = (message) => {
    one.advanceClock(1);
    noteError(here, { method: 'GET', path: '/', userId: null }, new Error(message));
  };

  vi.spyOn(one.instance.database, 'write').mockRejectedValueOnce(new Error('The disk is full'));
  fail('first');
  expect([await messagesAt(here), await messagesAt(there)]).toEqual([['first'], []]);
  fail('second');
  await expect.poll(() => messagesAt(there)).toEqual(['second', 'first']);

  for (let number = 1; number <= 60; number += 1) fail(`later ${number}`);
  await expect.poll(async () => (await messagesAt(there))[0]).toBe('later 60');
  expect(await one.instance.database.reader.execute('select id from errors')).toHaveLength(50);
});
