import { expect, test } from 'vitest';
import { sendMail } from '../../src/mail/send-mail.ts';
import { changeSettings } from '../../src/setup/change-settings.ts';
import { transact } from '../../src/site/scope.ts';
import { startSite } from '../harness.ts';
import { SMTP_PASSWORD, startSiteWithMail } from './mailbox.ts';

const letter = {
  to: 'reader@example.org',
  from: 'author@example.org',
  subject: 'Hello',
  message: 'Some news.',
};

test('a Manager sends mail from the address of the site, and a visitor cannot', async () => {
  const site = await startSiteWithMail();
  expect((await site.visitor.post('/@email-send', letter)).status).toBe(401);
  expect((await site.admin.post('/@email-send', letter)).status).toBe(204);
  expect(await site.collect()).toEqual([
    {
      to: ['reader@example.org'],
      headers: expect.arrayContaining([
        'From: site@example.org',
        'Reply-To: author@example.org',
        'Subject: Hello',
      ]),
      text: expect.stringContaining('Some news.'),
    },
  ]);
});

test('without a mail server, the refusal names the settings', async () => {
  const site = await startSite();
  for (const service of ['/@email-send', '/@email-notification', '/@users/admin/reset-password']) {
    const reply = await site.admin.post(service, letter);
    expect([reply.status, reply.text]).toEqual([400, expect.stringContaining('plone.smtp_host')]);
  }
});

test('X2: input adds no header and no recipient', async () => {
  const site = await startSiteWithMail();
  const extra = '\r\nBcc: other@example.org';
  const post = (body) => site.visitor.post('/@email-notification', { ...letter, ...body });
  expect((await post({ from: letter.from + extra })).status).toBe(400);
  expect((await post({ subject: `Hi${extra}`, name: `A${extra}` })).status).toBe(204);
  const [mail] = await site.collect();
  expect(mail.to).toEqual(['site@example.org']);
  expect(mail.headers.filter((line) => line.startsWith('Bcc'))).toEqual([]);
});

test('a visitor may use the contact form ten times an hour', async () => {
  const site = await startSiteWithMail();
  const post = async (client) => (await client.post('/@email-notification', letter)).status;
  for (let count = 0; count < 10; count++) expect(await post(site.visitor)).toBe(204);
  expect([await post(site.visitor), await post(site.admin)]).toEqual([429, 204]);
  site.advanceClock(3_600_001);
  expect(await post(site.visitor)).toBe(204);
});

test('a transaction that fails sends nothing', async () => {
  const site = await startSiteWithMail();
  const work = transact(await site.scope(), async (scope) => {
    await sendMail(scope, { to: [letter.to], subject: 'Hello', text: 'Never' });
    throw new Error('Cancelled');
  });
  await expect(work).rejects.toThrow('Cancelled');
  expect(await site.collect()).toEqual([]);
});

test('X13: a refused login is recorded without the password, and tried again', async () => {
  const site = await startSiteWithMail({ 'plone.smtp_pass': 'mistyped' });
  await site.admin.post('/@email-send', letter);
  expect(await site.collect()).toEqual([]);
  const jobs = JSON.stringify(await site.rows('jobs'));
  expect(jobs).toContain('Wrong login');
  expect(jobs).not.toContain('mistyped');

  await changeSettings(await site.scope(), { 'plone.smtp_pass': SMTP_PASSWORD });
  site.advanceClock(60_000);
  expect(await site.collect()).toHaveLength(1);
});
