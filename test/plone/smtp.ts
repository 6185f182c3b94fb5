import { SMTPServer } from 'smtp-server';

/** An SMTP server on loopback. `take` gives the messages since it was last called, as far as both servers must agree. */
export async function startSmtp() {
  const received = [];
  const server = new SMTPServer({
    disabledCommands: ['STARTTLS', 'AUTH'],
    disableReverseLookup: true,
    async onData(stream, { envelope }, done) {
      const source = Buffer.concat(await stream.toArray()).toString();
      const header = (name) => new RegExp(`^${name}: (.*)\r$`, 'im').exec(source)?.[1];
      const addressIn = (name) => header(name)?.match(/[\w.]+@[\w.]+/)?.[0];
      received.push({
        to: envelope.rcptTo.map(({ address }) => address),
        from: addressIn('From'),
        replyTo: addressIn('Reply-To'),
        subject: header('Subject')?.replace(/^=\?utf-8\?q\?(\w*)\?=$/, '$1'),
        // Each server wraps the sender's words in its own, so the scenarios put theirs in brackets.
        words: source.replaceAll('=\r\n', '').match(/\[\[.*?\]\]/g),
      });
      done();
    },
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    port: server.server.address().port,
    take: () => received.splice(0),
    close: () => new Promise((resolve) => server.close(resolve)),
  };
}
