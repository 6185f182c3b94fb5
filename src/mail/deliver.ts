import { readSetting } from '../site/settings.ts';
import type { Site } from '../site/site.ts';
import { checkMessage, type Message } from './message.ts';
import { demandSender, fromName, smtpHost, smtpPassword, smtpPort, smtpUser } from './settings.ts';

/** TLS from the first byte (RFC 8314). Other ports use STARTTLS. */
const TLS_PORT = 465;
const TIMEOUT_MS = 30_000;
const LOOPBACK = /^(localhost|127(\.\d+){3}|::1)$/i;

/** Hands a message to the mail server now. It is for jobs; everything else calls `sendMail`. */
export async function deliver(site: Site, message: Message): Promise<void> {
  const { to, subject, text, replyTo } = checkMessage(message);
  const from = { address: demandSender(site), name: readSetting(site, fromName) ?? '' };
  const host = readSetting(site, smtpHost);
  const port = readSetting(site, smtpPort);
  const user = readSetting(site, smtpUser);

  const { createTransport } = await import('nodemailer');
  const transport = createTransport({
    host,
    port,
    secure: port === TLS_PORT,
    auth: user ? { user, pass: readSetting(site, smtpPassword) ?? '' } : undefined,
    // A password never crosses a network in the clear.
    requireTLS: Boolean(user) && !LOOPBACK.test(host),
    connectionTimeout: TIMEOUT_MS,
    greetingTimeout: TIMEOUT_MS,
    socketTimeout: TIMEOUT_MS,
  });
  try {
    const { rejected = [] } = await transport.sendMail({
      from,
      to: [...to],
      replyTo: replyTo && { address: replyTo.address, name: replyTo.name ?? '' },
      subject,
      text,
    });
    // Trying again would repeat the message for those who got it.
    if (rejected.length > 0)
      site.instance.log.warn({ site: site.name, rejected }, 'The mail server refused some recipients');
  } finally {
    transport.close();
  }
}
