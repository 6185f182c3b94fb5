import { PleachError } from '../kernel/errors.ts';
import { field } from '../schema/field-builders.ts';
import { defineSetting, readSetting, type Setting } from '../site/settings.ts';
import type { Site } from '../site/site.ts';

export const smtpHost = defineSetting('plone.smtp_host', field.textLine({ title: 'SMTP server' }), '');

export const smtpPort = defineSetting(
  'plone.smtp_port',
  field.int({ title: 'SMTP port', min: 1, max: 65_535 }),
  25,
);

export const smtpUser = defineSetting<string | null>(
  'plone.smtp_userid',
  field.textLine({ title: 'SMTP user name' }),
  null,
);

export const smtpPassword = defineSetting<string | null>(
  'plone.smtp_pass',
  field.password({ title: 'SMTP password' }),
  null,
);

export const fromName = defineSetting<string | null>(
  'plone.email_from_name',
  field.textLine({ title: "Sender's name" }),
  null,
);

export const fromAddress = defineSetting<string | null>(
  'plone.email_from_address',
  field.email({ title: "Sender's address", description: 'Messages from the contact form go here too.' }),
  null,
);

export const publicUrl = defineSetting<string | null>(
  'pleach.public_url',
  field.uri({
    title: 'Public URL',
    description: 'Where visitors find the site. Links in mail start with it.',
    validate: (url) =>
      /^https?:\/\/[^\s/?#@]+(\/[^\s?#]*)?$/i.test(url)
        ? undefined
        : 'Give an http or https URL without a login, query or fragment, such as https://example.org.',
  }),
  null,
);

export const mailSettings: readonly Setting[] = [
  smtpHost,
  smtpPort,
  smtpUser,
  smtpPassword,
  fromName,
  fromAddress,
  publicUrl,
];

export function canSendMail(site: Site): boolean {
  return Boolean(readSetting(site, fromAddress) && readSetting(site, smtpHost));
}

/** The site's own address. Refuses where the site can't send mail. */
export function demandSender(site: Site): string {
  const address = readSetting(site, fromAddress);
  if (address && canSendMail(site)) return address;

  const missing = [smtpHost, fromAddress].filter((setting) => !readSetting<string | null>(site, setting));
  const names = missing.map(({ name }) => `'${name}'`).join(' and ');
  throw new PleachError('BadRequest', `This site can't send mail. A Manager must set ${names}.`);
}

/** The start of every link in mail, with no trailing slash. A request's host is the sender's to choose, so it is never used. */
export function demandPublicUrl(site: Site): string {
  const url = readSetting(site, publicUrl);
  if (url) return url.replace(/\/+$/, '');
  throw new PleachError(
    'BadRequest',
    `This site can't mail links. A Manager must set '${publicUrl.name}' to its address, such as https://example.org.`,
  );
}
