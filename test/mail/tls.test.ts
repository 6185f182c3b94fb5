import { execFileSync } from 'node:child_process';
import { createTransport } from 'nodemailer';
import { SMTPServer } from 'smtp-server';
import { expect, onTestFinished, test } from 'vitest';
import { runDueJobs } from '../../src/jobs/worker.ts';
import { connectionTo } from '../../src/mail/connection.ts';
import { startSite } from '../harness.ts';

const HOST = 'mail.example.org';
const OPENSSL = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1 -keyout -';
/** A key and its self-signed certificate. */
const pem = execFileSync('openssl', [...OPENSSL.split(' '), '-subj', `/CN=${HOST}`], { stdio: 'pipe' });

async function startServer(options = {}) {
  const seen = [];
  const note = (what, { secure }) => seen.push(`${what} ${secure ? 'over TLS' : 'in the clear'}`);
  const smtp = new SMTPServer({
    key: pem,
    cert: pem,
    authOptional: true,
    allowInsecureAuth: true,
    disableReverseLookup: true,
    onAuth({ username }, session, done) {
      note('login', session);
      done(null, { user: username });
    },
    async onData(stream, session, done) {
      await stream.toArray();
      note('message', session);
      done();
    },
    ...options,
  });
  // A client that refuses the certificate hangs up.
  smtp.on('error', () => {});
  await new Promise((resolve) => smtp.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => new Promise((resolve) => smtp.close(resolve)));
  return { seen, port: smtp.server.address().port };
}

/** Sends as to a remote server on `port`, with the socket led to the one on loopback. */
function sendAsIfRemote(server, port, { trusted }) {
  const connection = connectionTo({ host: HOST, port, user: 'site', password: 'secret' });
  const tls = { ...connection.tls, servername: HOST, ca: trusted ? pem : undefined };
  const transport = createTransport({ ...connection, host: '127.0.0.1', port: server.port, tls });
  return transport.sendMail({ from: 'site@example.org', to: 'reader@example.org', text: 'Hello' });
}

test.each([465, 587])(
  'port %i carries login and message over TLS, to a trusted server only',
  async (port) => {
    const server = await startServer({ secure: port === 465 });
    await expect(sendAsIfRemote(server, port, { trusted: false })).rejects.toThrow(/self.signed/);
    expect(server.seen).toEqual([]);
    await sendAsIfRemote(server, port, { trusted: true });
    expect(server.seen).toEqual(['login over TLS', 'message over TLS']);
  },
);

test('X13: a remote server without STARTTLS never gets the password', async () => {
  const server = await startServer({ disabledCommands: ['STARTTLS'] });
  await expect(sendAsIfRemote(server, 587, { trusted: true })).rejects.toThrow('STARTTLS');
  expect(server.seen).toEqual([]);
});

test('a relay on this machine may have a self-signed certificate', async () => {
  const { port, seen } = await startServer();
  const { admin, instance } = await startSite({
    settings: {
      'plone.smtp_host': '127.0.0.1',
      'plone.smtp_port': port,
      'plone.email_from_address': 'site@example.org',
    },
  });
  await admin.post('/@email-notification', { from: 'reader@example.org', message: 'Hello' });
  await runDueJobs(instance);
  expect(seen).toEqual(['message over TLS']);
});
