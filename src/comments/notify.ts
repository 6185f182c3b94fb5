import { PleachError } from '../kernel/errors.ts';
import { ROOT_PATH } from '../kernel/paths.ts';
import { isAddress } from '../mail/message.ts';
import { sendMail } from '../mail/send-mail.ts';
import { demandPublicUrl, demandSender } from '../mail/settings.ts';
import { can } from '../security/check.ts';
import { VIEW } from '../security/permissions.ts';
import { urlOf } from '../site/address.ts';
import type { EventType, Subscriber } from '../site/events.ts';
import type { Scope } from '../site/scope.ts';
import { readSetting } from '../site/settings.ts';
import { commentsOn } from '../store/comments.ts';
import { actorOf } from '../users/actors.ts';
import { loadPrincipals } from '../users/principal.ts';
import { type CommentEvent, commentAdded, commentPublished } from './events.ts';
import { isOpenForDiscussion, VIEW_COMMENTS } from './rights.ts';
import { moderatorEmail, moderatorNotification, userNotification } from './settings.ts';

const TITLE_IN_SUBJECT = 200;

type Notifier = (event: CommentEvent, scope: Scope) => Promise<void>;

export const commentNotifiers: readonly Subscriber[] = [
  notifier('moderator', commentAdded, tellModerator),
  notifier('followers', commentAdded, tellFollowers),
  notifier('followers', commentPublished, tellFollowers),
];

/** A site that can't send mail still takes comments. */
function notifier(whom: string, event: EventType<CommentEvent>, tell: Notifier): Subscriber<CommentEvent> {
  return {
    name: `pleach.comments ${whom} on ${event.name}`,
    event,
    async handle(payload, scope) {
      try {
        await tell(payload, scope);
      } catch (error) {
        if (!(error instanceof PleachError && error.code === 'BadRequest')) throw error;
        scope.site.instance.log.warn({ site: scope.site.name }, `No mail about a comment. ${error.message}`);
      }
    },
  };
}

async function tellModerator(event: CommentEvent, scope: Scope): Promise<void> {
  const { site } = scope;
  if (!readSetting(site, moderatorNotification)) return;
  const address = readSetting(site, moderatorEmail) || demandSender(site);
  const status = event.comment.pending ? 'It waits for your review.' : 'It is published.';
  await mailAbout(scope, event, address, status);
}

/** Once for each comment, however often it is edited and published again. */
async function tellFollowers(event: CommentEvent, scope: Scope): Promise<void> {
  const { item, comment } = event;
  if (comment.pending || comment.announced) return;
  if (!readSetting(scope.site, userNotification) || !isOpenForDiscussion(scope, item)) return;

  for (const address of await followersOf(scope, event))
    await mailAbout(scope, event, address, 'You asked to be told of the comments that follow yours.');
}

/** The addresses of those who asked earlier, and may still read the conversation. */
async function followersOf(scope: Scope, { item, comment }: CommentEvent): Promise<Set<string>> {
  const ids = (await commentsOn(scope.db, item.id))
    .filter(({ id, notify, authorId }) => notify && id < comment.id && authorId !== comment.authorId)
    .flatMap(({ authorId }) => authorId ?? []);
  const readers = (await loadPrincipals(scope, [...new Set(ids)])).filter((user) => {
    const asker = { site: scope.site, actor: actorOf(user) };
    return can(asker, VIEW, item) && can(asker, VIEW_COMMENTS, item);
  });
  return new Set(readers.map(({ properties }) => properties.email).filter(isAddress));
}

function mailAbout(
  scope: Scope,
  { item, comment }: CommentEvent,
  to: string,
  closing: string,
): Promise<void> {
  const { title } = item.summary;
  const url = urlOf({ url: demandPublicUrl(scope.site), root: ROOT_PATH }, item.path);
  const opening = `${comment.authorName ?? 'A visitor'} has commented on "${title}":`;
  const quoted = comment.text.replace(/^/gm, '> ');
  return sendMail(scope, {
    to: [to],
    subject: `New comment on ${[...title].slice(0, TITLE_IN_SUBJECT).join('')}`,
    text: `${opening}\n\n${quoted}\n\n${url}\n\n${closing}\n`,
  });
}
