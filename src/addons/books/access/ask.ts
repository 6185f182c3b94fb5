import { z } from 'zod';
import {
  type AccountQuestionDefinition,
  type Content,
  type Field,
  type Fields,
  field,
  form,
  PleachError,
  type Site,
  service,
  type User,
} from '../../../index.ts';
import { mailAdded } from './mails.ts';
import { requestableBooks } from './owner.ts';
import { grantAccess, requestAccess } from './requests.ts';

export const REQUEST_ACCESS = 'Request book access';

const Body = z.object({ books: z.array(z.string()).min(1) });

export const requestService = service({
  name: '@request-book-access',
  method: 'POST',
  permission: REQUEST_ACCESS,
  async handle({ site, request }) {
    const body = Body.safeParse(await request.json());
    if (!body.success)
      throw new PleachError('BadRequest', "'books' must list the UIDs of one or more books.");
    await requestAccess(site, await callerOf(site), body.data.books);
    return { success: true };
  },
});

export const requestForm = form({
  name: 'request-book-access',
  permission: REQUEST_ACCESS,
  async describe({ site, t }) {
    const closed = (await requestableBooks(site)).filter((book) => !site.can('View', book));
    const fields: Fields =
      closed.length > 0 ? { books: { ...choiceOf(closed, t('Books')), required: true } } : {};
    return {
      title: t('Ask to read a book'),
      lead:
        closed.length > 0
          ? t('Its moderator decides, and you get a mail once you can read it.')
          : t('You can already read all the books that take requests.'),
      fields,
      button: closed.length > 0 ? t('Send request') : t('Back to the site'),
    };
  },
  async submit(values, { site, t }) {
    const uids = chosenIn(values);
    if (uids.length === 0) return { url: site.url };
    await requestAccess(site, await callerOf(site), uids);
    return { url: site.url, message: t('Your request has been sent.') };
  },
});

/** Someone who registers asks for the books. Someone who adds a user grants them. */
export const bookQuestion: AccountQuestionDefinition = {
  name: 'pleach.books',
  async fields(site): Promise<Fields> {
    const books = await requestableBooks(site);
    // A form translates its fields' titles.
    const t = site.translator('en');
    return books.length > 0 ? { books: choiceOf(books, t('Books to read')) } : {};
  },
  async handle({ user, values, isSelf }, site) {
    const uids = chosenIn(values);
    if (uids.length === 0) return;
    if (isSelf) return requestAccess(site, user, uids);

    const books = (await requestableBooks(site)).filter(({ uid }) => uids.includes(uid));
    for (const book of books) await grantAccess(site, user, book);
    await mailAdded(site, user, books);
  },
};

function choiceOf(books: readonly Content[], title: string): Field {
  const choices = books.map(({ uid, title }) => ({ value: uid, title }));
  return field.list(field.choice({ choices }), { title, widget: 'checkbox' }) as Field;
}

function chosenIn({ books }: Content['values']): string[] {
  return Array.isArray(books) ? books : [];
}

async function callerOf(site: Site): Promise<User> {
  const user = site.userId === null ? undefined : await site.asSystem().users.get(site.userId);
  if (user) return user;
  throw new PleachError('Unauthorized', 'Log in to ask for a book.');
}
