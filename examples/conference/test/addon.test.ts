import { createTestSite } from 'pleach/testing';
import { expect, onTestFinished, test } from 'vitest';
import { ticket } from '../src/acceptance.ts';
import conference from '../src/index.ts';
import { Talk } from '../src/talk.ts';

test('a proposed talk reaches the schedule once it has a time and is accepted', async () => {
  const { site, request, runJobs, close } = await createTestSite({ addons: [conference] });
  onTestFinished(close);
  const speaker = await site.users.create({ id: 'speaker', roles: ['Contributor'] });

  const talk = await site
    .as(speaker)
    .content.create({ container: '/', type: Talk, title: 'Trees', speaker: 'A' });
  expect(talk.values.minutes).toBe(30);
  await expect(site.content.transition(talk, 'publish')).rejects.toThrow('Give the talk a time');
  expect((await request('GET', '/@schedule')).json).toEqual([]);

  await site.content.update(talk, { room: 'Hall', start: '2030-05-01T09:00:00Z' });
  await site.content.transition(talk, 'publish');
  expect((await request('GET', '/@schedule?room=Hall')).json).toMatchObject([
    { title: 'Trees', speaker: 'A' },
  ]);

  await runJobs();
  const accepted = await site.content.get(talk);
  expect(accepted && site.content.annotation(accepted, ticket)).toHaveProperty('code');
});
