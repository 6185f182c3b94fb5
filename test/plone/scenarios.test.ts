import { afterAll, beforeAll, expect, test } from 'vitest';
import { servicePoint } from '../../src/http/route.ts';
import { compareReplies, compare as compareValues } from '../exchanges/compare.ts';
import { differences } from './differences.ts';
import { FIXTURE, SCENARIOS, USERS } from './scenarios.ts';
import { startServers } from './servers.ts';

/** All that plone.restapi 10 names. */
const SERVICES =
  `@actions @addons @aliases @breadcrumbs @comments @content-rules @contextnavigation @controlpanels @copy
  @database @email-notification @email-send @groups @history @inherit @linkintegrity @lock @login @login-renew @logout
  @move @navigation @navroot @portrait @principals @querysources @querystring @querystring-search @registry @relations
  @roles @search @sharing @site @sources @system @transactions @translation-locator @translations @tus-replace
  @tus-upload @types @upgrade @users @userschema @vocabularies @workflow @workingcopy`.split(/\s+/);

const WRITES = ['POST', 'PUT', 'PATCH', 'DELETE'];

const outcomes = new Map();
/** The method and service of each request that succeeded on both servers. */
const succeeded = new Set();
const mailed = new Set();
const servers = await startServers('Plone', USERS);

// Scenarios build on each other, so all are played first, and each test judges one outcome.
beforeAll(async () => {
  for (const request of FIXTURE) await servers.prepare(...request);
  for (const { name, request } of SCENARIOS) {
    const replies = await servers.send(...request);
    outcomes.set(name, compare(replies));
    const service = /\/(@[\w-]+)/.exec(request[2])?.[1];
    if (replies.plone.status < 300 && replies.pleach.status < 300) succeeded.add(`${request[1]} ${service}`);
    if (replies.plone.mail.length > 0) mailed.add(service);
  }
});
afterAll(() => servers.close());

test('each of the 48 services succeeds on both servers', () => {
  const covered = new Set([...succeeded].map((each) => each.split(' ')[1]));
  expect(SERVICES).toHaveLength(48);
  expect(SERVICES.filter((name) => !covered.has(name))).toEqual([]);
});

test('each service that takes writes has one that succeeds on both servers', async () => {
  const { registry } = await servers.instance.site('Plone');
  const writes = registry
    .all(servicePoint)
    .filter(({ name, method }) => SERVICES.includes(name) && WRITES.includes(method));
  const uncovered = writes.filter(({ name }) => !WRITES.some((method) => succeeded.has(`${method} ${name}`)));
  expect(writes).not.toEqual([]);
  expect(uncovered.map(({ name }) => name)).toEqual([]);
});

test('both mail services deliver', () => {
  expect([...mailed]).toEqual(expect.arrayContaining(['@email-notification', '@email-send']));
});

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
  const headers = { location, 'content-type': type };
  const found = [
    ...compareReplies({ ...plone, headers }, pleach),
    ...compareValues('mail', plone.mail, pleach.mail),
  ];
  if (plone.status === 204)
    for (const each of found) if (each.at === 'headers/content-type') each.at += '-of-nothing';
  return plone.status === pleach.status ? found : found.filter(({ at }) => at === 'status');
}
