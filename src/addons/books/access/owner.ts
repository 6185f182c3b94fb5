import { type Content, defineBehavior, field, type Site, subscriber } from '../../../index.ts';
import { NO_WORKING_COPIES } from '../working-copies.ts';

const MODIFY = 'Modify portal content';
const MANAGE_USERS = 'Plone Site Setup: Users and Groups';
const MOST_BOOKS = 1000;

export const BookOwner = defineBehavior({
  id: 'wcs.backend.book.behaviors.IBookOwner',
  title: 'Book owner',
  description: 'Who is asked when someone wants to read the book.',
  fieldsets: [{ id: 'access', title: 'Access' }],
  fields: {
    moderator_email: field.email({
      title: "Moderator's address",
      description:
        "Requests to read go here. With an address, anyone can see the book's title in the request form.",
      fieldset: 'access',
      readPermission: MODIFY,
    }),
    fallback_email: field.email({
      title: 'Fallback address',
      description: 'Gets the requests where there is no moderator, and those that have waited three days.',
      fieldset: 'access',
      readPermission: MODIFY,
    }),
    group: field.choice({
      title: 'Group of readers',
      description: 'Approved readers join it. Without one, the book is shared with each of them.',
      vocabulary: 'plone.app.vocabularies.Groups',
      fieldset: 'access',
      readPermission: MANAGE_USERS,
      writePermission: MANAGE_USERS,
    }),
  },
});

/** Whoever shares a book can add people to its group, so a copy must not hand that group to its new owner. */
export const groupKeeper = subscriber({
  name: 'books copied group',
  event: 'added',
  for: BookOwner.id,
  async handle({ item }, site) {
    if ((await ownerOf(site, item)).group && !(await managesUsers(site)))
      await site.asSystem().content.update(item, { group: null });
  },
});

export interface Owner {
  readonly moderator: string | undefined;
  readonly fallback: string | undefined;
  readonly group: string | undefined;
}

/** Whatever the actor may read of these. */
export async function ownerOf(site: Site, book: Content<unknown>): Promise<Owner> {
  return ownerIn((await site.asSystem().content.get(book))?.values ?? {});
}

/** The books that someone takes requests for, by title, whoever may view them. */
export async function requestableBooks(site: Site): Promise<Content[]> {
  const query = {
    object_provides: { query: BookOwner.id, ...NO_WORKING_COPIES.object_provides },
    sort_on: 'sortable_title',
  };
  const { items } = await site.asSystem().content.search(query, { size: MOST_BOOKS });
  return items.filter(({ values }) => ownerIn(values).moderator ?? ownerIn(values).fallback);
}

export async function managesUsers(site: Site): Promise<boolean> {
  const root = await site.asSystem().content.get('/');
  return root !== undefined && site.can(MANAGE_USERS, root);
}

function ownerIn(values: Content['values']): Owner {
  const text = (value: unknown): string | undefined =>
    typeof value === 'string' && value ? value : undefined;
  return {
    moderator: text(values.moderator_email),
    fallback: text(values.fallback_email),
    group: text(values.group),
  };
}
