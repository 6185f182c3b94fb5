import { expect, test } from 'vitest';
import { startSite } from '../harness.ts';

async function discussedPage(flags = {}) {
  const settings = Object.fromEntries(
    Object.entries({ globally_enabled: true, ...flags }).map(([name, on]) => [
      `plone.app.discussion.interfaces.IDiscussionSettings.${name}`,
      on,
    ]),
  );
  const site = await startSite({
    settings,
    users: { member: ['Member'], other: ['Member'], owner: ['Contributor'], reviewer: ['Reviewer'] },
  });
  await site.as('owner').add('/page', { allow_discussion: true });
  await site.admin.publish('/page');
  return {
    ...site,
    member: site.as('member'),
    say: async (client, text, at = '/page/@comments') => (await client.post(at, { text })).headers.location,
    textsFor: async (client) => (await client.read('/page/@comments')).items.map(({ text }) => text.data),
  };
}

test('comments come in threads, as plain text, and a deleted one takes its replies along', async () => {
  const { admin, member, visitor, say, textsFor } = await discussedPage();
  const first = await say(member, '<b>One</b>');
  await say(member, 'Two');
  await say(admin, 'Deep', await say(admin, 'Reply', first));

  expect(await textsFor(visitor)).toEqual(['<b>One</b>', 'Reply', 'Deep', 'Two']);
  expect((await visitor.read('/page/@comments')).items[1]).toMatchObject({
    '@parent': first,
    author_username: 'admin',
    can_reply: false,
  });
  expect((await member.delete(first)).status).toBe(401);
  await admin.delete(first);
  expect(await textsFor(visitor)).toEqual(['Two']);
  expect([
    (await member.post('/page/@comments', { text: ' ' })).status,
    (await member.post(first, { text: 'x' })).status,
  ]).toEqual([400, 404]);
});

test('T6: comments close with their item, and hide while discussion is off', async () => {
  const { admin, member, visitor, say, textsFor } = await discussedPage();
  const comment = await say(member, 'Kept');
  await admin.patch('/page', { allow_discussion: false });
  expect([await textsFor(visitor), (await member.post('/page/@comments', { text: 'x' })).status]).toEqual([
    [],
    401,
  ]);
  await admin.patch('/page', { allow_discussion: true });
  expect(await textsFor(visitor)).toEqual(['Kept']);
  await admin.post('/page/@workflow/retract');
  expect([(await visitor.get('/page/@comments')).status, (await member.get(comment)).status]).toEqual([
    401, 401,
  ]);
});

test('under moderation a comment, and an edit of it, wait for a reviewer', async () => {
  const site = await discussedPage({ moderation_enabled: true, edit_comment_enabled: true });
  const { member, visitor, say, textsFor } = site;
  const reviewer = site.as('reviewer');
  const comment = await say(member, 'Polite');
  expect([
    await textsFor(visitor),
    await textsFor(member),
    (await site.as('other').get(comment)).status,
  ]).toEqual([[], ['Polite'], 404]);
  expect((await reviewer.read('/@pending-comments')).items).toMatchObject([
    { '@id': comment, review_state: 'pending' },
  ]);
  expect((await member.read('/@pending-comments')).items).toEqual([]);

  expect((await member.patch(comment, { review_state: 'published' })).status).toBe(401);
  await reviewer.patch(comment, { review_state: 'published' });
  expect(await textsFor(visitor)).toEqual(['Polite']);
  await member.patch(comment, { text: 'Rude' });
  expect(await textsFor(visitor)).toEqual([]);
});

test("T4, X12: only its author edits or deletes a comment, and not the page's owner or the next user with that id", async () => {
  const site = await discussedPage({ edit_comment_enabled: true, delete_own_comment_enabled: true });
  const { member, say } = site;
  const [answered, alone] = [await say(member, 'Answered'), await say(member, 'Alone')];
  await say(site.as('other'), 'Answer', answered);

  for (const user of ['other', 'owner'])
    expect((await site.as(user).patch(alone, { text: 'x' })).status).toBe(401);
  expect([(await member.delete(answered)).status, (await member.delete(alone)).status]).toEqual([401, 204]);
  expect((await member.patch(answered, { text: 'Edited' })).status).toBe(204);
  await site.admin.delete('/@users/member');
  await site.addUser('member');
  expect((await member.patch(answered, { text: 'x' })).status).toBe(401);
});

test('visitors comment only where the site lets them, and not without end', async () => {
  const post = ({ visitor }) => visitor.post('/page/@comments', { text: 'Hi', author_name: 'Guest' });
  expect((await post(await discussedPage())).status).toBe(401);

  const open = await discussedPage({ anonymous_comments: true, edit_comment_enabled: true });
  const url = (await post(open)).headers.location;
  expect(await open.visitor.read(url)).toMatchObject({
    author_name: 'Guest',
    author_username: null,
    is_editable: false,
  });
  for (let count = 1; count < 20; count += 1) await post(open);
  expect((await post(open)).status).toBe(429);
});
