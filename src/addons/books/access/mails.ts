import type { Content, Site, User } from '../../../index.ts';

/** Plone's `new-user-access-book-request-mail`. */
export function mailRequest(site: Site, to: string, user: User, book: Content<unknown>): Promise<void> {
  const t = site.translator();
  const address = addressOf(user);
  const values = {
    name: user.title,
    account: [user.id, address].filter(Boolean).join(', '),
    book: book.title,
  };
  return site.mail.send({
    to: [to],
    subject: t('{name} would like to read “{book}”', values),
    text: paragraphs(
      t('{name} ({account}) has asked to read “{book}”. You can approve or decline here:', values),
      `${site.mail.urlOf(book.path)}/@@book-share?${new URLSearchParams({ userid: user.id })}`,
    ),
    replyTo: address === undefined ? undefined : { address, name: user.title },
  });
}

/** Plone's `user-access-granted`. It tells whether a mail could be sent. */
export function mailGranted(site: Site, user: User, book: Content<unknown>): Promise<boolean> {
  const t = site.translator();
  return mailUser(site, user, t('You can now read “{book}”', { book: book.title }), () => [
    t('Your request has been approved. Log in to read “{book}”:', { book: book.title }),
    site.mail.urlOf(book.path),
  ]);
}

/** Plone's `new-user-created-and-access-to-book-mail`. */
export function mailAdded(site: Site, user: User, books: readonly Content<unknown>[]): Promise<boolean> {
  const t = site.translator();
  const values = { site: String(site.settings.get('plone.site_title')), count: books.length };
  return mailUser(site, user, t('Your books on {site}', values), () => [
    t(
      'You have a new account on {site}, with which you can read {count, plural, one {this book} other {these books}}:',
      values,
    ),
    ...books.map(({ title, path }) => `${title}\n${site.mail.urlOf(path)}`),
  ]);
}

/** A grant stands even where nobody can be told of it. */
async function mailUser(site: Site, user: User, subject: string, write: () => string[]): Promise<boolean> {
  const address = addressOf(user);
  if (address === undefined || !site.mail.canSend() || !site.settings.get('pleach.public_url')) return false;
  await site.mail.send({ to: [address], subject, text: paragraphs(...write()) });
  return true;
}

export function addressOf({ properties: { email } }: User): string | undefined {
  return typeof email === 'string' && email !== '' ? email : undefined;
}

function paragraphs(...texts: string[]): string {
  return `${texts.join('\n\n')}\n`;
}
