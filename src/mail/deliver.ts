import { readSetting } from '../site/settings.ts';
import type { Site } from '../site/site.ts';
import { connectionTo } from './connection.ts';
import { checkMessage, type Message } from './message.ts';
import { demandSender, fromName, smtpHost, smtpPassword, smtpPort, smtpUser } from './settings.ts';

/** Hands a message to the mail server now. It is for jobs; everything else calls `sendMail`. */
export async function deliver(site: Site, message: Message): Promise<void> {
  const { to, subject, text, replyTo } = checkMessage(message);
  const from = { address: demandSender(site), name: readSetting(site, fromName) ?? '' };
  const connection = connectionTo({
    host: readSetting(site, smtpHost),
    port: readSetting(site, smtpPort),
    user: readSetting(site, smtpUser),
    password: readSetting(site, smtpPassword),
  });

  const { createTransport } = await import('nodemailer');
  const transport = createTransport(connection);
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
