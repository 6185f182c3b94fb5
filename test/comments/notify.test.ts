import { expect, test } from 'vitest';
import { startSiteWithMail } from '../mail/mailbox.ts';
import { action, addRule } from '../rules/rules.ts';

const COMMENTS = '/page/@comments';
const FOLLOWING = { user_notification_enabled: true };

async function discussedPage(discussion, others = {}) {
  const settings = Object.entries({ globally_enabled: true, ...discussion }).map(([name, value]) => [
    `plone.app.discussion.interfaces.IDiscussionSettings.${name}`,
    value,
  ]);
  const site = await startSiteWithMail(
    { ...Object.fromEntries(settings), ...others },
    { users: { member: ['Member'], other: ['Member'] } },
  );
  for (const id of ['member', 'other'])
    await site.admin.patch(`/@users/${id}`, { email: `${id}@example.org` });
  await site.admin.add('/page', { allow_discussion: true }, { publish: true });
  return {
    ...site,
    async say(user, text, more = {}, at = COMMENTS) {
      const reply = await site
        .as(user)
        .post(at, { text, ...more }, { 'x-forwarded-host': 'elsewhere.example' });
      expect(reply.status, reply.text).toBe(204);
      return reply.headers.location;
    },
    recipients: async () => (await site.collect()).flatMap(({ to }) => to),
  };
}

test.each([
  [{}, 'site@example.org', 'It is published.'],
  [{ moderator_email: 'desk@example.org', moderation_enabled: true }, 'desk@example.org', 'It waits'],
])(
  'X10: the moderator is told of a comment, with a link to the public URL (%o)',
  async (settings, to, status) => {
    const { say, collect } = await discussedPage({ moderator_notification_enabled: true, ...settings });
    await say('member', 'Hello');
    const mails = await collect();
    expect(mails.map((mail) => mail.to)).toEqual([[to]]);
    for (const part of ['> Hello', 'https://www.example.org/page', status])
      expect(mails[0].text).toContain(part);
  },
);

test('those who asked hear once of what others say, until they stop it', async () => {
  const { as, say, recipients } = await discussedPage(FOLLOWING);
  const first = await say('member', 'One', { user_notification: true });
  await say('member', 'Two', { user_notification: true });
  expect(await recipients()).toEqual([]);
  await say('other', 'Reply', {}, first);
  await say('admin', 'Three');
  expect(await recipients()).toEqual(['member@example.org', 'member@example.org']);

  const wishSeenBy = async (user) => (await as(user).read(first)).user_notification;
  expect([await wishSeenBy('member'), await wishSeenBy('other')]).toEqual([true, null]);
  expect((await as('other').patch(first, { user_notification: false })).status).toBe(403);
  await as('member').patch(first, { user_notification: false });
  await say('other', 'Four');
  expect(await recipients()).toEqual([]);
});

test('a comment that waits is sent only when it is first published', async () => {
  const { admin, say, recipients } = await discussedPage({ ...FOLLOWING, moderation_enabled: true });
  await say('member', 'One', { user_notification: true });
  const waiting = await say('other', 'Two');
  expect(await recipients()).toEqual([]);
  for (const state of ['published', 'pending', 'published'])
    await admin.patch(waiting, { review_state: state });
  expect(await recipients()).toEqual(['member@example.org']);
});

test('T6: no mail goes to someone who may no longer view the item', async () => {
  const { admin, say, recipients } = await discussedPage(FOLLOWING);
  await say('member', 'One', { user_notification: true });
  await admin.post('/page/@workflow/retract');
  await say('admin', 'Secret');
  expect(await recipients()).toEqual([]);
});

test('asking for mail is refused to visitors, and where the site sends none', async () => {
  const wish = { text: 'One', user_notification: true };
  const open = await discussedPage({ ...FOLLOWING, anonymous_comments: true });
  expect((await open.visitor.post(COMMENTS, wish)).body.message).toContain('Log in');
  const silent = await discussedPage({});
  expect((await silent.admin.post(COMMENTS, wish)).body.message).toContain('sends no mail');
  await silent.say('member', 'Two');
  expect(await silent.recipients()).toEqual([]);
});

test('a site whose mail is not set up still takes comments', async () => {
  const site = await discussedPage({ moderator_notification_enabled: true }, { 'plone.smtp_host': '' });
  await site.say('member', 'Hello');
  expect([(await site.admin.read(COMMENTS)).items_total, await site.recipients()]).toEqual([1, []]);
});

test('replies, publishing and deleting set off their own rules, which can write to the author', async () => {
  const site = await discussedPage({ moderation_enabled: true });
  const events = {
    'Comment added': 'added',
    'Comment removed': 'removed',
    'Comment reply added': 'reply added',
    'Comment reply removed': 'reply removed',
    'Notify user on comment publication': 'published',
    'Notify user on comment delete': 'deleted',
  };
  for (const [event, word] of Object.entries(events)) {
    const mail = {
      subject: word,
      recipients: `\${comment_user_email}`,
      message: `${word}: \${comment_text}`,
    };
    await addRule(site, event, [action('Mail', mail)]);
  }
  const first = await site.say('member', 'One');
  await site.admin.patch(first, { review_state: 'published' });
  await site.admin.delete(await site.say('other', 'Two', {}, first));

  expect((await site.collect()).map(({ to, text }) => `${to} ${text.trim()}`)).toEqual([
    'member@example.org added: One',
    'member@example.org published: One',
    'other@example.org reply added: Two',
    'other@example.org reply removed: Two',
    'other@example.org deleted: Two',
  ]);
});
