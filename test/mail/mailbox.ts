import { SMTPServer } from 'smtp-server';
import { onTestFinished } from 'vitest';
import { runDueJobs } from '../../src/jobs/worker.ts';
import { startSite } from '../harness.ts';

export const SMTP_PASSWORD = 'postal secret';

/** A site with a real SMTP server on loopback. `collect` runs the outbox and gives the new messages. */
export async function startSiteWithMail(settings = {}, options = {}) {
  const received = [];
  const smtp = new SMTPServer({
    disabledCommands: ['STARTTLS'],
    allowInsecureAuth: true,
    disableReverseLookup: true,
    onAuth: ({ username, password }, _session, done) =>
      password === SMTP_PASSWORD ? done(null, { user: username }) : done(new Error('Wrong login')),
    async onData(stream, { envelope }, done) {
      const [head, ...body] = Buffer.concat(await stream.toArray())
        .toString()
        .split('\r\n\r\n');
      const text = body.join('\n\n').replaceAll('=\r\n', '').replaceAll('=3D', '=');
      received.push({ to: envelope.rcptTo.map(({ address }) => address), headers: head.split('\r\n'), text });
      done();
    },
  });
  await new Promise((resolve) => smtp.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => new Promise((resolve) => smtp.close(resolve)));

  const site = await startSite({
    ...options,
    settings: {
      'plone.smtp_host': '127.0.0.1',
      'plone.smtp_port': smtp.server.address().port,
      'plone.smtp_userid': 'site',
      'plone.smtp_pass': SMTP_PASSWORD,
      'plone.email_from_address': 'site@example.org',
      'pleach.public_url': 'https://www.example.org/',
      ...settings,
    },
  });
  return {
    ...site,
    rows: (table) => site.instance.database.reader.sql.selectFrom(table).selectAll().execute(),
    async collect() {
      await runDueJobs(site.instance);
      return received.splice(0);
    },
  };
}
