import { createHash } from 'node:crypto';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { pathsOf } from '../harness.ts';
import { startServers } from './servers.ts';
import { GROUP, nextStep, USERS } from './steps.ts';

const SEEDS = (process.env.PLEACH_PLONE_SEEDS ?? '1,2,3,4,5,6,7,8').split(',');
const STEPS = 60;
const STEPS_BETWEEN_SURVEYS = 20;

const servers = await startServers('sequences', USERS);

beforeAll(() => servers.prepare('POST', '/@groups', GROUP));
afterAll(() => servers.close());

test.each(SEEDS)('both agree on each status and on who sees what, with seed %s', async (seed) => {
  const root = `/seed-${seed}`;
  const pick = picker(seed);
  const log = [];
  const story = () => `${log.join('\n')}\n`;
  const outcomes = new Set();
  await servers.prepare('POST', '/', { '@type': 'Document', id: root.slice(1), title: 'Root' });

  const listedTo = (user) => listed(servers.plone, user, root);
  let items = await listedTo('manager');
  for (let number = 1; number <= STEPS; number++) {
    const step = await nextStep({ items, pick, number, plone: servers.plone, listedTo });
    const { plone, pleach } = await servers.send(...step);
    log.push(`${JSON.stringify(step)} ${plone.status}`);
    outcomes.add(plone.status < 300 ? 'done' : 'refused');
    expect(pleach.status, story() + pleach.text).toBe(plone.status);

    items = await listedTo('manager');
    expect(await listed(servers.pleach, 'manager', root), story()).toEqual(items);

    if (number % STEPS_BETWEEN_SURVEYS === 0) {
      const [theirs, ours] = await Promise.all(
        [servers.plone, servers.pleach].map((server) => survey(server, root, items)),
      );
      expect(ours, story()).toEqual(theirs);
    }
  }
  expect(outcomes, 'A sequence proves little without both').toEqual(new Set(['done', 'refused']));
});

/** What each user finds by search, and the status that they get for each item. */
async function survey(server, root, items) {
  const seen = {};
  for (const user of [...Object.keys(USERS), 'visitor']) {
    const statuses = {};
    for (const { path } of items) statuses[path] = (await server(user, 'GET', path)).status;
    seen[user] = { statuses, found: await listed(server, user, root) };
  }
  return seen;
}

async function listed(server, user, root) {
  const { status, text, body } = await server(user, 'GET', '/@search?portal_type=Document&b_size=10000');
  expect(status, text).toBe(200);
  return pathsOf(body)
    .map((path, index) => ({ path, state: body.items[index].review_state }))
    .filter(({ path }) => `${path}/`.startsWith(`${root}/`))
    .sort((a, b) => (a.path < b.path ? -1 : 1));
}

/** Chooses from lists, the same way for the same seed. */
function picker(seed) {
  let draws = 0;
  return (list) =>
    list[createHash('sha256').update(`${seed}:${draws++}`).digest().readUInt32BE() % list.length];
}
