import { afterAll, beforeAll, expect, test } from 'vitest';
import { compareReplies } from '../exchanges/compare.ts';
import { differences } from './differences.ts';
import { FIXTURE, SCENARIOS, USERS } from './scenarios.ts';
import { startServers } from './servers.ts';

const outcomes = new Map();
const servers = await startServers('Plone', USERS);

// Scenarios build on each other, so all are played first, and each test judges one outcome.
beforeAll(async () => {
  for (const request of FIXTURE) await servers.prepare(...request);
  for (const { name, request } of SCENARIOS) {
    const replies = await servers.send(...request);
    outcomes.set(name, compare(replies));
  }
});
afterAll(() => servers.close());

for (const { name } of SCENARIOS) {
  test(name, () => {
    const unlisted = outcomes
      .get(name)
      .filter(({ at }) => !differences.some((entry) => covers(entry, name, at)));
    expect(unlisted, 'Make it match, or list it in differences.ts').toEqual([]);
  });
}

for (const entry of differences) {
  test(`still differs (${entry.reason}): ${entry.why}`, () => {
    const differs = [...outcomes].some(([name, found]) => found.some(({ at }) => covers(entry, name, at)));
    expect(differs, 'It matches now, so its entry is stale').toBe(true);
  });
}

function covers(entry, name, at) {
  return entry.scenarios.test(name) && entry.at.test(at);
}

/** Where the statuses differ, the bodies are of different kinds, so only that is reported. */
function compare({ plone, pleach }) {
  const { location, 'content-type': type } = plone.headers;
  const headers = { location, ...(plone.text !== '' && { 'content-type': type }) };
  const found = compareReplies({ ...plone, headers }, pleach);
  return plone.status === pleach.status ? found : found.filter(({ at }) => at === 'status');
}
