import { beforeAll, describe, expect, test } from 'vitest';
import { FIXTURES } from '../harness.ts';
import { compareReplies } from './compare.ts';
import { contentScenes } from './content-scenes.ts';
import { differences } from './differences.ts';
import { languageScenes } from './language-scenes.ts';
import { linkScenes } from './link-scenes.ts';
import { pairNames } from './recordings.ts';
import { setupScenes } from './setup-scenes.ts';
import { perform } from './stage.ts';
import { userScenes } from './user-scenes.ts';

const SCENES = { ...contentScenes, ...linkScenes, ...userScenes, ...setupScenes, ...languageScenes };

describe.skipIf(!FIXTURES)('recorded exchanges (skipped without PLONE_FIXTURES)', () => {
  const outcomes = new Map();
  const broken = [];

  // The pairs of a scene build on each other, so all are played first, and each test judges one outcome.
  beforeAll(async () => {
    const report = (name, found) => {
      if (outcomes.has(name)) throw new Error(`${name} is replayed twice.`);
      outcomes.set(name, found);
    };
    const waiting = Object.entries(SCENES).values();
    const playWaiting = async () => {
      for (const [title, scene] of waiting)
        await perform(scene, report).catch((error) => broken.push(`${title}: ${error.stack}`));
    };
    // Each scene has its own storage, so one can play while another waits for the database.
    await Promise.all([playWaiting(), playWaiting(), playWaiting()]);
  });

  test('every scene plays to its end', () => {
    expect(broken).toEqual([]);
  });

  test('the table lists only recorded pairs, each once', () => {
    const listed = differences.flatMap(({ pairs }) => pairs).sort();
    expect(listed).toEqual(
      pairNames()
        .filter((name) => listed.includes(name))
        .sort(),
    );
  });

  for (const name of pairNames()) {
    const entry = differences.find(({ pairs }) => pairs.includes(name));

    if (!entry) {
      test(`${name} matches`, () => {
        expect(outcomes.get(name), 'Replay it to a match, or list it in differences.ts').toEqual([]);
      });
    } else if (entry.reason === 'no fixture') {
      test(`${name} has no fixture`, () => {
        expect(outcomes.has(name), 'It is replayed now, so its entry is stale').toBe(false);
      });
    } else {
      test(`${name} differs as listed (${entry.reason})`, () => {
        const found = outcomes.get(name);
        expect(found, 'No scene replays it').toBeDefined();
        expect(found, 'It matches now, so its entry is stale').not.toEqual([]);
        expect(found.filter(({ at }) => !entry.at.test(at))).toEqual([]);
      });
    }
  }
});

describe('the comparison', () => {
  const reply = (body, rest = {}) => ({ status: 200, headers: {}, text: JSON.stringify(body), ...rest });
  const places = (recorded, ours) => compareReplies(recorded, ours).map(({ at }) => at);

  test('passes over the order of keys, times and UIDs', () => {
    const recorded = reply({ created: '2001-01-01T00:00:00+00:00', UID: 'a'.repeat(32) });
    const ours = reply({ UID: 'b'.repeat(32), created: '2020-02-02T10:00:00+00:00' });
    expect(places(recorded, ours)).toEqual([]);
  });

  test.each([
    ['a missing key', { a: null }, {}, 'body/a'],
    ['a further key', {}, { a: null }, 'body/a'],
    ['a further entry', [1], [1, 2], 'body/1'],
    ['another kind of value', { a: [] }, { a: {} }, 'body/a'],
    ['a time in another form', { created: '2001-01-01T00:00:00' }, { created: '2001-01-01' }, 'body/created'],
    ['a date that no clock gave', { start: '2001-01-01' }, { start: '2001-01-02' }, 'body/start'],
    ['a UID in another form', { UID: 'a'.repeat(32) }, { UID: 'a' }, 'body/UID'],
    ["a term's token", { token: 'a.b' }, { token: 'a-b' }, 'body/token'],
  ])('finds %s', (_, recorded, ours, place) => {
    expect(places(reply(recorded), reply(ours))).toEqual([place]);
  });

  test('finds another status and a missing header', () => {
    const recorded = reply({}, { status: 201, headers: { location: '/a' } });
    expect(places(recorded, reply({}))).toEqual(['status', 'headers/location']);
  });
});
