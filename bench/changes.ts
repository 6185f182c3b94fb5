// The writes that are timed one at a time. Each gives its milliseconds, and checks its effect afterwards.
import { strict as assert } from 'node:assert';
import { type Client, countItems, get, logIn, post } from './client.ts';
import { fieldsOf, PASSWORD, textWriter } from './content.ts';
import { milliseconds } from './rounds.ts';

/** No row reads what is below it. */
const SHELF = '/section-16';

/** Gives what moves a top-level item into a section, the next time back, and so on. */
export async function mover(manager: Client, home: string): Promise<() => Promise<number>> {
  const size = await countItems(manager, home);
  let [from, to] = [home, SHELF + home];
  return async () => {
    const container = to === home ? '' : SHELF;
    const time = await milliseconds(() =>
      post(manager, `${container}/@move`, { source: manager.siteUrl + from }),
    );
    assert.equal(await countItems(manager, to), size, `${manager.siteUrl}${to} lacks items after the move.`);
    [from, to] = [to, from];
    return time;
  };
}

/** Lets a new user read all at and below `path`, where `closedPage` is one of the pages that this opens. */
export async function timeSharing(manager: Client, path: string, closedPage: string): Promise<number> {
  const id = `reader-${Date.now()}`;
  await post(manager, '/@users', { username: id, email: `${id}@example.org`, password: PASSWORD });
  const reader = await logIn(new URL(manager.siteUrl).origin, id);
  assert.equal((await get(reader, closedPage)).status, 401, `${closedPage} is open before it is shared.`);

  const entries = [{ id, type: 'user', roles: { Reader: true } }];
  const time = await milliseconds(() => post(manager, `${path}/@sharing`, { entries }));
  assert.equal((await get(reader, closedPage)).status, 200, `${closedPage} is closed after it was shared.`);
  assert.equal(
    await countItems(reader, path),
    await countItems(manager, path),
    'A search misses shared items.',
  );
  return time;
}

/** New pages like the seeded ones, spread over six sections. Each `seed` gives other texts. */
export function newPages(count: number, seed: number): { path: string; body: unknown }[] {
  const write = textWriter(1_000_003 * (seed + 1));
  return Array.from({ length: count }, (_, index) => ({
    path: `/section-${10 + (index % 6)}`,
    body: fieldsOf(write('page'), 'volto'),
  }));
}

/** One after another, each in a request of its own. */
export async function timeCreates(manager: Client, count: number, seed: number): Promise<number> {
  const pages = newPages(count, seed);
  const before = await countItems(manager, '');
  const time = await milliseconds(async () => {
    for (const { path, body } of pages) await post(manager, path, body);
  });
  assert.equal(await countItems(manager, ''), before + count, 'Created pages are missing.');
  return time;
}
