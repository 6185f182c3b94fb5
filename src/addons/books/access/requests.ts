import {
  type Content,
  defineStore,
  job,
  PleachError,
  type Site,
  subscriber,
  type User,
} from '../../../index.ts';
import { demandJoinable } from './group.ts';
import { mailRequest } from './mails.ts';
import { ownerOf, requestableBooks } from './owner.ts';

export interface Request {
  readonly book: string;
  readonly userId: string;
  readonly time: number;
}

const DAY_MS = 24 * 60 * 60 * 1000;
const FALLBACK_AFTER_MS = 3 * DAY_MS;
const KEPT_MS = 180 * DAY_MS;
/** Declining ends a request, so this is what keeps someone from filling a moderator's inbox. */
const LIMIT = { allowance: 10, windowMs: DAY_MS };

const requests = defineStore<Request>('pleach.books.requests');

/** Asks each book's moderator. A book that the user can read, or has asked for in the last day, is passed over. */
export async function requestAccess(site: Site, user: User, uids: readonly string[]): Promise<void> {
  const offered = new Map((await requestableBooks(site)).map((book) => [book.uid, book]));
  const unknown = uids.find((uid) => !offered.has(uid));
  if (unknown !== undefined)
    throw new PleachError('BadRequest', `There is no book '${unknown}' that takes requests to read it.`);
  if (!(await site.limit({ key: `book requests ${user.id}`, ...LIMIT })).isAllowed)
    throw new PleachError(
      'TooManyRequests',
      `You have made ${LIMIT.allowance} requests today. Try again tomorrow.`,
    );

  const time = site.now().getTime();
  for (const book of [...offered.values()].filter(({ uid }) => uids.includes(uid))) {
    const key = keyOf(book.uid, user.id);
    const earlier = await site.store(requests).get(key);
    if (site.as(user).can('View', book) || (earlier && time < earlier.time + DAY_MS)) continue;

    const request = { book: book.uid, userId: user.id, time };
    await site.store(requests).set(key, request, { expires: new Date(time + KEPT_MS) });
    const { moderator, fallback } = await ownerOf(site, book);
    await mailRequest(site, moderator ?? fallback ?? '', user, book);
    if (moderator && fallback)
      await site.jobs.enqueue(fallbackJob, request, new Date(time + FALLBACK_AFTER_MS));
  }
}

/** The actor must be allowed to share the book. They need no right to manage its group. */
export async function grantAccess(site: Site, user: User, book: Content<unknown>): Promise<void> {
  const { group } = await ownerOf(site, book);
  if (group !== undefined) await demandJoinable(site, group);
  await site.content.share(book, { roles: { [group ?? user.id]: { Reader: true } } });
  if (group !== undefined) await site.asSystem().users.changeMembers(group, { [user.id]: true });
  await endRequest(site, user.id, book);
}

export function endRequest(site: Site, userId: string, book: Content<unknown>): Promise<void> {
  return site.store(requests).delete(keyOf(book.uid, userId));
}

/** Oldest first. */
export async function waitingFor(site: Site, book: Content<unknown>): Promise<Request[]> {
  const waiting: Request[] = [];
  for await (const { value } of site.store(requests).entries({ prefix: keyOf(book.uid, '') }))
    waiting.push(value);
  return waiting.sort((a, b) => a.time - b.time);
}

export const fallbackJob = job<Request>({
  name: 'pleach.books.ask-fallback',
  async run({ book: uid, userId, time }, site) {
    const isWaiting = (await site.store(requests).get(keyOf(uid, userId)))?.time === time;
    const [book, user] = [await site.content.get({ uid }), await site.users.get(userId)];
    if (!isWaiting || !book || !user) return;
    const { fallback } = await ownerOf(site, book);
    if (fallback) await mailRequest(site, fallback, user, book);
  },
});

/** A new user with the same id must not find requests in their name. */
export const requestCleaner = subscriber({
  name: 'books deleted user',
  event: 'userDeleted',
  async handle({ user }, site) {
    const store = site.store(requests);
    for await (const { key, value } of store.entries()) if (value.userId === user.id) await store.delete(key);
  },
});

function keyOf(book: string, userId: string): string {
  return `${book} ${userId}`;
}
